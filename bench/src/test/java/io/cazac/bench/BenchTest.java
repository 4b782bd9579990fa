package io.cazac.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedCapture;
import io.cazac.testing.NeedsInstalled;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks far too briefly to measure anything, so that they cannot rot. */
class BenchTest {
    @Test
    @NeedsInstalled(FftwLibrary.class)
    void shouldRunEveryKernel() {
        Table table = KernelTable.measure(new OptionsBuilder()
                .forks(0)
                .param("vectors", "true")
                .warmupIterations(0)
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(1)));

        assertThat(table.toString())
                .contains("Fftw subframe", "Demodulator int16", "Sounding multiply", "Pusch subframe");
    }

    @Test
    @NeedsInstalled(FftwLibrary.class)
    void shouldPrintTheTableOfOneThread() {
        var out = new StringWriter();

        int status = Bench.commandLine().setOut(new PrintWriter(out)).execute("thread", "--warm-up-ms", "20");

        assertThat(status).isZero();
        assertThat(out.toString()).containsPattern("Demodulate and decode +\\| \\d+\\.\\d\\d ");
    }

    @Test
    void shouldTimeDecodeOnASimulatedCell(@TempDir Path scratch) {
        var stopwatch = new Stopwatch(Thread::onSpinWait, Duration.ofMillis(1));
        Workload small = new Rig(null, stopwatch, scratch, 80).simulated(6, 9);

        DecodeRun run = DecodeRun.of(new Rig(small.folder(), stopwatch, scratch, 80), 80, DecodeRun.SMALL_HEAP);

        assertThat(run.seconds()).isPositive();
        assertThat(scratch.resolve("decoded/summary.json")).content().contains("\"subframes\" : 80");
    }

    @Test
    void shouldKeepTheGrantsOfARepeatedCapture(@TempDir Path scratch) {
        var cell = CellConfig.of(
                Carrier.of(1, 15, CyclicPrefix.NORMAL),
                Downlink.of(1, 15),
                new PucchConfig(2, 0, 0, 0),
                null,
                List.of());
        SimulatedCapture.write(scratch.resolve("once"), cell, new Scenario().puschLoad(1), 10, truth -> {});

        Workload twice = new Workload(scratch.resolve("once")).repeated(20, scratch.resolve("twice"));

        var grants = Subframes.of(twice).all().stream()
                .map(subframe -> subframe.plan().grants())
                .toList();
        assertThat(grants.subList(10, 20)).anyMatch(some -> !some.isEmpty()).isEqualTo(grants.subList(0, 10));
    }

    @Test
    void shouldCountWhatEachCallAllocates() {
        byte[][] kept = new byte[1][];
        Runnable work = () -> kept[0] = new byte[10_000];

        assertThat(new Stopwatch(work, Duration.ofMillis(40)).time(work).bytes())
                .isCloseTo(10_016, within(100.0));
    }

    record FftwLibrary() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            try {
                new Fftw().run();
                return Optional.empty();
            } catch (IllegalStateException absent) {
                return Optional.of("a library: " + absent.getMessage());
            }
        }
    }
}
