package io.cazac.cli;

import com.sun.net.httpserver.HttpHandler;
import io.cazac.cli.embedded.EmbeddedBroker;
import io.cazac.cli.embedded.ScratchFolder;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.StatusServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The flags of everything that {@code serve} runs. */
final class ServerOptions {
    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "Answer /healthz, /readyz and /metrics on this port; 0 takes a free one, and logs it.")
    private @Nullable Integer httpPort;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: ${DEFAULT-VALUE}). In a container, give 0.0.0.0.")
    private String bind = EmbeddedBroker.LOOPBACK;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "The folder for local state (default: a temporary one, deleted at the end).")
    private @Nullable Path stateDir;

    @Option(names = "--log-level", paramLabel = "LEVEL", description = "off, warn, info (the default) or debug.")
    private Logging.Verbosity verbosity = Logging.Verbosity.INFO;

    private HttpHandler site = StatusServer::notFound;

    /** Has {@link #observe} serve pages too, for which it needs a port whether or not one is given. */
    void addSite(HttpHandler pages, int defaultPort) {
        site = pages;
        httpPort = Objects.requireNonNullElse(httpPort, defaultPort);
    }

    String bind() {
        return bind;
    }

    Path stateDir(Shutdown shutdown) {
        return stateDir != null
                ? stateDir
                : shutdown.open(ScratchFolder::create).path();
    }

    /** Turns on the logs and the probes, and returns the registry behind {@code /metrics}. */
    MeterRegistry observe(Shutdown shutdown, ClientProperties secrets, BooleanSupplier live, BooleanSupplier ready) {
        Logging.enable(verbosity, secrets::mask);
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        if (httpPort != null) {
            InetSocketAddress address = new InetSocketAddress(bind, Flags.port("--http-port", httpPort));
            StatusServer server = shutdown.open(() -> new StatusServer(address, live, ready, meters::scrape, site));
            LoggerFactory.getLogger(ServerOptions.class)
                    .atInfo()
                    .addKeyValue("port", server.port())
                    .log("answering probes");
        }
        return meters;
    }
}
