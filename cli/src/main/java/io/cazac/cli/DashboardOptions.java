package io.cazac.cli;

import io.cazac.cli.embedded.EmbeddedBroker;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.StatusServer;
import io.cazac.services.dashboard.Dashboard;
import java.io.Console;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that show a run live, from the command that makes it. */
final class DashboardOptions {
    @Option(names = "--dashboard", description = "Show the run live in a browser, at an address that is printed.")
    private boolean wanted;

    @Option(
            names = "--dashboard-port",
            paramLabel = "PORT",
            description = "The dashboard's port on 127.0.0.1 (default: a free one). Implies --dashboard.")
    private @Nullable Integer port;

    @Spec
    private CommandSpec spec;

    private @Nullable String address;

    void checkFlags() {
        if (port != null) {
            Flags.port("--dashboard-port", port);
        }
    }

    /** Starts the dashboard if it is wanted. The topics must exist. */
    @SuppressWarnings("AddressSelection") // The address is a literal, and no name to look up.
    void open(KafkaSettings kafka, Shutdown shutdown) {
        if (!wanted && port == null) {
            return;
        }
        Dashboard dashboard = shutdown.open(() -> new Dashboard(kafka, ""));
        InetSocketAddress socket = new InetSocketAddress(EmbeddedBroker.LOOPBACK, port == null ? 0 : port);
        StatusServer server = shutdown.open(
                () -> new StatusServer(socket, dashboard::isLive, dashboard::isReady, () -> "", dashboard.site()));
        dashboard.start();
        address = "http://" + EmbeddedBroker.LOOPBACK + ":" + server.port() + "/";
        spec.commandLine().getErr().println("cazac: the dashboard is at " + address);
    }

    /** Keeps the dashboard of a finished run up for someone at a terminal. A script is not held up. */
    @SuppressWarnings("SystemConsoleNull") // Before Java 22, and from 25 on, null does mean that there is no terminal.
    void linger() {
        Console console = address == null || !Boolean.getBoolean("cazac.terminal") ? null : System.console();
        if (console != null) {
            console.readLine("cazac: the run is over, and the dashboard stays at %s until you press Enter ", address);
        }
    }
}
