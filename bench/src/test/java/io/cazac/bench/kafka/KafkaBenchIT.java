package io.cazac.bench.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.bench.Workload;
import io.cazac.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the benchmark briefly, so that it cannot rot. */
class KafkaBenchIT {
    @Test
    void shouldPrintEveryFigure(@TempDir Path scratch) {
        Workload capture = simulate(scratch, "--bandwidth 6 --ues 10", "--subframes 400");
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
    void shouldFindNineBitsHarmlessAndFourNot(@TempDir Path scratch) {
        Workload capture =
                simulate(scratch, "--bandwidth 100 --ues 200", "--subframes 40 --assignments 24 --data-snr-db 20");

        assertThat(CompressionCost.of(capture, 9).lossDb()).isBetween(0.0, 0.05);
        assertThat(CompressionCost.of(capture, 4).lossDb()).isGreaterThan(0.5);
    }

    private static Workload simulate(Path scratch, String load, String traffic) {
        Path cell = scratch.resolve("planned.yaml");
        Path folder = scratch.resolve("simulated");
        run("plan --cell-id 408 --sr-period 10 --cqi-period 20 " + load, "--out=" + cell);
        run("simulate --seed 1 " + traffic, "--cell=" + cell, "--out=" + folder);
        return new Workload(folder);
    }

    private static void run(String words, String... files) {
        StringWriter text = new StringWriter();
        PrintWriter console = new PrintWriter(text);
        String[] arguments =
                Stream.concat(Stream.of(words.split(" ")), Stream.of(files)).toArray(String[]::new);
        assertThat(Main.run(console, console, arguments)).as("%s", text).isZero();
    }
}
