package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The loop through Kafka. What the allocator owes the UEs is tested in the simulator, with no broker. */
class LoopIT {
    @TempDir
    private Path out;

    @Test
    void theExampleIsWithinLimits() throws IOException {
        Invocation loop = Invocation.of("loop", Checkout.root().resolve("examples/loop.yaml"), "--out", out);
        Invocation score = Invocation.of("score", out.resolve("truth.csv"), out.resolve("uci.csv"));

        assertThat(loop.err()).isEmpty();
        assertThat(loop.out())
                .contains(
                        "36 UEs, 3000 subframes",
                        score.out(),
                        "Uplink grants",
                        "Uplink throughput",
                        ", 0 differ from what was sent");
        assertThat(score.out()).contains("All within limits.").doesNotContain("Rows missing");
        assertThat(out.resolve("decisions.csv"))
                .content()
                .contains(
                        ",configuration,",
                        ",retransmission,",
                        ",grant,",
                        ",uplink_retransmission,",
                        ",timing_advance,",
                        ",power,");
        assertThat(Files.readAllLines(out.resolve("pusch.csv")))
                .startsWith("tti,rnti,first_rb,rb_count,mcs,snr_db,mean_snr_db,bits,"
                        + "rbs,rv,attempt,crc,bytes,sha256,measured_snr_db,timing_us")
                .hasSameSizeAs(Files.readAllLines(out.resolve("pusch-truth.csv")))
                .allMatch(row -> row.split(",", -1).length == 16);
    }

    /** The second run is paced, and skips the demodulators, so that its records meet in another order. */
    @Test
    void theFilesDependOnTheScenarioAlone() throws IOException {
        Path scenario = Files.writeString(out.resolve("loop.yaml"), """
                subframes: 200
                cell: {physCellId: 3, ul-Bandwidth: 15}
                allocator: {delay: 9}
                ues:
                - {count: 6, join: [0, 50], leave: [120, 199], timingUs: [0, 3], requestsPerS: 50}
                - {count: 200, join: 60, leave: 61, srPeriod: 1}
                """);

        Invocation first = Invocation.of("loop", scenario, "--out", out.resolve("a"));
        Invocation.of("loop", scenario, "--out", out.resolve("b"), "--split", "7.2", "--speed", 0.1);

        assertThat(first.err()).contains("the cell had no room for");
        for (String name : List.of(
                "truth.csv", "uci.csv", "harq.csv", "decisions.csv", "links.csv", "pusch.csv", "pusch-truth.csv")) {
            assertThat(Files.readAllLines(out.resolve("a").resolve(name)))
                    .as(name)
                    .hasSizeGreaterThan(10);
            assertThat(out.resolve("b").resolve(name))
                    .hasSameBinaryContentAs(out.resolve("a").resolve(name));
        }
    }
}
