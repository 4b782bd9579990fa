package io.cazac.cli;

import io.cazac.services.allocator.AllocatorService;
import io.cazac.services.common.Cluster;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.Service;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.ServiceHost;
import io.cazac.services.common.Threads;
import io.cazac.services.decoder.DecoderService;
import io.cazac.services.demodulator.DemodulatorService;
import io.cazac.services.harqrouter.HarqRouterService;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cazac serve NAME} for the services whose instances share the runs as a consumer group. */
abstract class ServeService implements Runnable {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(500);

    private final List<Function<ServiceContext, Service>> launchers;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private TopicOptions topics;

    @Mixin
    private ServerOptions server;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Consumers in this instance (default: ${DEFAULT-VALUE}).")
    private int threads = 1;

    @Option(
            names = "--abandon-after",
            paramLabel = "SECONDS",
            description = "Free the state of a run that has been silent for this long (default: ${DEFAULT-VALUE}).")
    private int abandonAfterSeconds = 600;

    private volatile @Nullable ServiceHost host;

    ServeService(List<Function<ServiceContext, Service>> launchers) {
        this.launchers = launchers;
    }

    @Override
    public final void run() {
        Flags.within("--threads", threads, 1, 256);
        Flags.within("--abandon-after", abandonAfterSeconds, 1, Integer.MAX_VALUE);
        topics.checkFlags();
        KafkaSettings settings = kafka.settings();
        try (Shutdown shutdown = new Shutdown()) {
            kafka.explaining(() -> serve(settings, shutdown));
        }
    }

    private void serve(KafkaSettings settings, Shutdown shutdown) {
        MeterRegistry meters = server.observe(
                shutdown,
                kafka.properties(),
                () -> ask(ServiceHost::isLive, true),
                () -> ask(ServiceHost::isReady, false));
        ServiceContext context = new ServiceContext(
                settings, meters, server.stateDir(shutdown), threads, Duration.ofSeconds(abandonAfterSeconds));
        shutdown.interruptibly(() -> Cluster.awaitTopics(settings, topics.partitions()));
        ServiceHost started = shutdown.open(() -> new ServiceHost(context));
        host = started;
        shutdown.interruptibly(() -> {
            launchers.forEach(started::start);
            started.awaitReady();
            LoggerFactory.getLogger(ServeService.class).info("ready");
            while (true) {
                started.checkLive();
                Threads.sleep(CHECK_INTERVAL);
            }
        });
    }

    private boolean ask(Predicate<ServiceHost> question, boolean whileStarting) {
        ServiceHost current = host;
        return current == null ? whileStarting : question.test(current);
    }

    @Command(
            name = "demodulator",
            description = "Turns each antenna's samples into its control region.",
            footer = "  cazac serve demodulator --bootstrap-servers 127.0.0.1:9092 --threads 2")
    static final class Demodulator extends ServeService {
        Demodulator() {
            super(List.of(DemodulatorService::launch));
        }
    }

    @Command(
            name = "decoder",
            description = "Combines a cell's antennas, and decodes the PUCCH, SRS, the PUSCH and the PRACH.",
            footer = "  cazac serve decoder --bootstrap-servers 127.0.0.1:9092 --http-port 8081")
    static final class Decoder extends ServeService {
        Decoder() {
            super(List.of(DecoderService::launch, DecoderService::launchBlockDecoder));
        }
    }

    @Command(
            name = "harq-router",
            description = "Joins each ACK to its assignment and HARQ process.",
            footer = "  cazac serve harq-router --bootstrap-servers 127.0.0.1:9092 --low-latency")
    static final class HarqRouter extends ServeService {
        HarqRouter() {
            super(List.of(HarqRouterService::launch));
        }
    }

    @Command(
            name = "allocator",
            description = "Answers a cell's results with grants and commands, and schedules a closed loop.",
            footer = "  cazac serve allocator --bootstrap-servers 127.0.0.1:9092 --state-dir allocator")
    static final class Allocator extends ServeService {
        Allocator() {
            super(List.of(AllocatorService::launch));
        }
    }
}
