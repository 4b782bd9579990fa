package io.cazac.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.cazac.testing.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The Grafana dashboard, whose panels would go blank without a word if a metric were renamed. */
final class Grafana {
    private static final Path FILE = Checkout.root().resolve("deploy/kubernetes/components/monitoring/cazac.json");
    private static final Pattern METRIC = Pattern.compile("\\w+(?=\\{)");

    private Grafana() {}

    /** Checks the dashboard against the lines of a service's {@code /metrics}. */
    static void assertQueriesOnly(List<String> metrics) {
        List<String> offered =
                metrics.stream().map(line -> line.split("[ {]")[0]).toList();
        try {
            assertThat(new ObjectMapper().readTree(FILE.toFile()).findValuesAsText("expr"))
                    .flatMap(query -> METRIC.matcher(query)
                            .results()
                            .map(MatchResult::group)
                            .toList())
                    .isNotEmpty()
                    .isSubsetOf(offered);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
