package io.cazac.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's jar still has every release's commands, flags, columns, keys, routes and metrics. */
class InterfaceIT {
    private static Set<String> current;

    @BeforeAll
    static void runToday(@TempDir Path folder) throws Exception {
        current = InterfaceListing.of(new Build(Checkout.root(), folder));
    }

    @ParameterizedTest
    @MethodSource("io.cazac.compatibility.Release#all")
    void scriptsStillWork(Release release) throws IOException {
        List<String> released = Files.readAllLines(release.listing());

        assertThat(released.stream().map(line -> line.substring(0, line.indexOf(' '))))
                .contains("command", "option", "parameter", "required", "columns", "key", "route", "metric");
        assertThat(InterfaceListing.broken(released, current)).isEmpty();
    }
}
