package io.cazac.cli;

import io.cazac.services.common.Cluster;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.PipelineException;
import io.cazac.services.common.Threads;
import io.cazac.services.dashboard.Dashboard;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cazac serve dashboard}. */
@Command(
        name = "dashboard",
        description = {
            "Shows the runs on the topics, and each service's lag and latency, in a browser.",
            "The page is on --http-port, which here is " + ServeDashboard.DEFAULT_PORT + " by default."
        },
        footer = {
            "  cazac serve dashboard --bootstrap-servers 127.0.0.1:9092",
            "  cazac serve dashboard --bootstrap-servers kafka:9092 --http-port 8090 --run site-7"
        })
final class ServeDashboard implements Runnable {
    static final int DEFAULT_PORT = 8080;

    private static final Duration CHECK_INTERVAL = Duration.ofMillis(500);

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private TopicOptions topics;

    @Mixin
    private ServerOptions server;

    @Option(names = "--run", paramLabel = "NAME", description = "Show only the runs whose names begin so.")
    private String runPrefix = "";

    @Override
    public void run() {
        topics.checkFlags();
        KafkaSettings settings = kafka.settings();
        try (Shutdown shutdown = new Shutdown()) {
            kafka.explaining(() -> serve(settings, shutdown));
        }
    }

    private void serve(KafkaSettings settings, Shutdown shutdown) {
        Dashboard dashboard = shutdown.open(() -> new Dashboard(settings, runPrefix));
        server.addSite(dashboard.site(), DEFAULT_PORT);
        server.observe(shutdown, kafka.properties(), dashboard::isLive, dashboard::isReady);
        shutdown.interruptibly(() -> {
            Cluster.awaitTopics(settings, topics.partitions());
            dashboard.start();
            while (dashboard.isLive()) {
                Threads.sleep(CHECK_INTERVAL);
            }
            throw new PipelineException("the dashboard failed");
        });
    }
}
