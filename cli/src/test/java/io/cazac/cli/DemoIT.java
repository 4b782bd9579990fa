package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @Test
    void isWithinLimitsAndKeepsItsFiles(@TempDir Path out) {
        Invocation demo = Invocation.of("demo", "--out", out);

        assertThat(demo.err()).isEmpty();
        assertThat(demo.out()).contains("ACKs missed", "Soundings missed", "All within limits.");
        assertThat(demo.status()).isZero();
        assertThat(out.toFile().list())
                .contains("uplink.sigmf-data", "truth.csv", "uci.csv", "harq.csv", "summary.json");
        assertThat(out.resolve("pusch.csv")).content().contains(",ok,");
        assertThat(out.resolve("prach.csv")).content().containsPattern("\\n\\d+,\\d+,");
    }
}
