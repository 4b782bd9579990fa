package io.cazac.bench.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.bench.Workload;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the benchmark briefly, so that it cannot rot. */
@NeedsReferenceData
class KafkaBenchIT {
    @Test
    void shouldPrintEveryFigure(@TempDir Path scratch) {
        Workload capture = new Workload(Shared.capture("small-cell"));
        StringWriter text = new StringWriter();
        KafkaBench bench = new KafkaBench(new PrintWriter(text), scratch, 20, 1);

        bench.throughput(capture, 33);
        bench.latency(capture);

        assertThat(text.toString())
                .containsPattern("Split 8 \\| \\d+ MB/s")
                .containsPattern("\\d units \\| 30 units")
                .containsPattern("decoder \\| [1-9]\\d* us")
                .containsPattern("low-latency \\| 7.2 .* ms: 100.0 %")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void shouldFindNineBitsHarmlessAndFourNot() {
        Workload capture = new Workload(Shared.capture("busy-20mhz"));

        assertThat(CompressionCost.of(capture, 9).lossDb()).isBetween(0.0, 0.05);
        assertThat(CompressionCost.of(capture, 4).lossDb()).isGreaterThan(0.5);
    }
}
