package io.cazac.bench.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import io.cazac.bench.Workload;
import io.cazac.cli.embedded.LocalDeployment;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.Delivery;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Prints the figures of {@code replay} as Markdown tables. The broker and every service are in this process, so its CPU time
 * is theirs too. Each figure is the median of {@code rounds} runs, which follow one that warms the JIT compiler up.
 *
 * @param scratch a folder for the repeated captures and the results
 * @param subframes the length of each run
 */
public record KafkaBench(PrintWriter out, Path scratch, int subframes, int rounds) {
    private static final List<Integer> MANTISSA_BITS = List.of(12, 9, 8, 6, 4);

    /** Prints split 8's rate beside bare Kafka's, and split 7.2's CPU time in FFTW units of {@code unitUs}. */
    public void throughput(Workload capture, double unitUs) {
        Workload work = capture.repeated(subframes, scratch.resolve("throughput"));
        try (LocalDeployment deployment = new LocalDeployment(ClientProperties.NONE, Delivery.EXACTLY_ONCE)) {
            deployment.awaitReady();
            Rates rates = median(() -> rates(work, deployment), Comparator.comparingDouble(Rates::share));
            JsonNode grids = median(() -> replay(work, deployment, "--split", "7.2"), by("/speed/cpuSeconds"));
            double cpuUs = 1e6 * figure(grids, "/speed/cpuSeconds") / subframes;
            row("| Through Kafka | Measured | Target |%n|---|---|---|");
            row("| Bare producer and consumer | %.0f MB/s | |", rates.bare() / 1e6);
            row("| Split 8 | %.0f MB/s, %.0f %% of that | 70 %% |", rates.pipeline() / 1e6, 100 * rates.share());
            row("| Split 7.2: CPU for each subframe | %.0f us, %.1f units | 30 units |", cpuUs, cpuUs / unitUs);
            row("| Split 7.2: speed | %.2f times real time | 1 |%n", figure(grids, "/speed/timesRealTime"));
            costs(work, deployment);
        }
    }

    /** Prints the time from samples in to HARQ outcomes out at real time, in both delivery modes and under both splits. */
    public void latency(Workload capture) {
        Workload work = capture.repeated(subframes, scratch.resolve("latency"));
        row("| Delivery | Split | Times real time | Median | 99th percentile | Subframes within |");
        row("|---|---|---|---|---|---|");
        for (Delivery delivery : Delivery.values()) {
            try (LocalDeployment deployment = new LocalDeployment(ClientProperties.NONE, delivery)) {
                deployment.awaitReady();
                for (String split : List.of("8", "7.2")) {
                    JsonNode run = median(
                            () -> replay(work, deployment, "--split", split, "--speed", "1"), by("/latency/medianMs"));
                    row(
                            "| %s | %s | %.2f | %.1f ms | %.1f ms | %s |",
                            delivery,
                            split,
                            figure(run, "/speed/timesRealTime"),
                            figure(run, "/latency/medianMs"),
                            figure(run, "/latency/p99Ms"),
                            histogram(run));
                }
            }
        }
        row("%nThe target in low-latency mode is a median of 10 ms and a 99th percentile of 30 ms.%n");
    }

    /** Prints what {@code --bfp} costs. No figure of this table depends on the machine. */
    public void compression(Workload capture) {
        row("| `--bfp` | Size | SNR lost | Results changed |%n|---|---|---|---|");
        for (int bits : MANTISSA_BITS) {
            CompressionCost cost = CompressionCost.of(capture, bits);
            row(
                    "| %d | %.0f %% | %.3f dB | %d of %d |",
                    bits, 100 * cost.sizeShare(), cost.lossDb(), cost.changed(), cost.rows());
        }
        row("");
    }

    private void costs(Workload work, LocalDeployment deployment) {
        Map<String, Double> samples = ThreadTimes.during(() -> replay(work, deployment));
        Map<String, Double> grids = ThreadTimes.during(() -> replay(work, deployment, "--split", "7.2"));
        row("| CPU for each subframe | Split 8 | Split 7.2 |%n|---|---|---|");
        samples.forEach((part, us) ->
                row("| %s | %.0f us | %.0f us |", part, us / subframes, grids.getOrDefault(part, 0.0) / subframes));
        row("");
    }

    private Rates rates(Workload work, LocalDeployment deployment) {
        JsonNode run = replay(work, deployment);
        double pipeline = figure(run, "/speed/frameBytesPerSecond");
        int records = subframes * run.at("/capture/antennas").asInt();
        int recordBytes = (int) (pipeline * figure(run, "/speed/seconds") / records);
        return new Rates(pipeline, BareKafka.bytesPerSecond(deployment.kafka(), records, recordBytes));
    }

    private JsonNode replay(Workload work, LocalDeployment deployment, String... flags) {
        List<String> command = new ArrayList<>(
                List.of("replay", "--bootstrap-servers", deployment.kafka().bootstrapServers()));
        command.addAll(List.of(flags));
        if (deployment.kafka().delivery() == Delivery.LOW_LATENCY) {
            command.add("--low-latency");
        }
        return work.run(scratch.resolve("results"), command.toArray(String[]::new));
    }

    private <T> T median(Supplier<T> run, Comparator<T> order) {
        List<T> runs = Stream.generate(run).limit(1L + rounds).toList();
        return runs.stream().skip(1).sorted(order).toList().get(rounds / 2);
    }

    private String histogram(JsonNode run) {
        List<String> steps = new ArrayList<>();
        long last = 0;
        for (JsonNode bucket : run.at("/latency/histogram")) {
            long count = bucket.get("subframes").asLong();
            if (count > last) {
                steps.add(String.format(
                        Locale.ROOT, "%d ms: %.1f %%", bucket.get("withinMs").asInt(), 100.0 * count / subframes));
            }
            last = count;
        }
        return String.join(", ", steps);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only use of its library.
    private void row(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }

    private static Comparator<JsonNode> by(String pointer) {
        return Comparator.comparingDouble(run -> figure(run, pointer));
    }

    private static double figure(JsonNode summary, String pointer) {
        return summary.requiredAt(pointer).asDouble();
    }

    /** Bytes a second. */
    private record Rates(double pipeline, double bare) {
        double share() {
            return pipeline / bare;
        }
    }
}
