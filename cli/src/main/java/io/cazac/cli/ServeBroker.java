package io.cazac.cli;

import io.cazac.capture.BadInputException;
import io.cazac.cli.embedded.EmbeddedBroker;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.PipelineException;
import io.cazac.services.common.Threads;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cazac serve broker}. */
@Command(
        name = "broker",
        description = "A Kafka broker of one node, for trials and tests.",
        footer = {
            "  cazac serve broker --port 9092 --state-dir kafka",
            "  cazac serve broker --bind 0.0.0.0 --advertised-host lab-7 --kafka-config secured.properties"
        })
final class ServeBroker implements Runnable {
    private static final Set<String> WILDCARDS = Set.of("0.0.0.0", "::");

    @Option(names = "--port", description = "The port for Kafka's clients (default: ${DEFAULT-VALUE}).")
    private int port = KafkaOptions.DEFAULT_PORT;

    @Option(
            names = "--advertised-host",
            paramLabel = "HOST",
            description = "The name by which clients reach this broker (default: the address of --bind).")
    private @Nullable String advertisedHost;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Broker properties, which replace ours. The listener's name is CLIENTS.")
    private @Nullable Path configFile;

    @Mixin
    private ServerOptions server;

    private volatile boolean started;

    @Override
    public void run() {
        if (advertisedHost == null && WILDCARDS.contains(server.bind())) {
            throw new BadInputException(
                    "--bind " + server.bind() + " needs --advertised-host, the name that clients use");
        }
        EmbeddedBroker.Listener listener = new EmbeddedBroker.Listener(
                server.bind(), Flags.port("--port", port), advertisedHost == null ? server.bind() : advertisedHost);
        Map<String, String> overrides = KafkaOptions.read(configFile);
        ClientProperties secrets = new ClientProperties(overrides);
        try (Shutdown shutdown = new Shutdown()) {
            // A fatal fault in the broker ends the process, so it is live for as long as it answers.
            server.observe(shutdown, secrets, () -> true, () -> started && !Shutdown.isUnderWay());
            Path folder = server.stateDir(shutdown);
            EmbeddedBroker broker = shutdown.open(() -> EmbeddedBroker.start(folder, listener, overrides));
            started = true;
            LoggerFactory.getLogger(ServeBroker.class)
                    .atInfo()
                    .addKeyValue("address", broker.address())
                    .log("ready");
            shutdown.interruptibly(() -> Threads.sleep(Duration.ofMillis(Long.MAX_VALUE)));
        } catch (PipelineException failure) {
            throw new PipelineException(secrets.mask(String.valueOf(failure.getMessage())));
        }
    }
}
