package io.cazac.deploy;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.awaitility.core.ConditionFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.startupcheck.IsRunningStartupCheckStrategy;

/** One command of cazac in a container. It publishes no port, so it is probed from inside. */
final class CazacContainer extends GenericContainer<CazacContainer> {
    static final String BROKER = "kafka:19092";

    CazacContainer(Network network, Object... arguments) {
        super(Engine.require().image());
        withNetwork(network);
        withCommand(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        withEnv("CAZAC_BOOTSTRAP_SERVERS", BROKER);
        withEnv("JAVA_OPTS", Release.QUICK_START + " -Xmx512m");
        withStartupCheckStrategy(new IsRunningStartupCheckStrategy().withTimeout(Command.PATIENCE));
    }

    static ConditionFactory patiently() {
        return await().atMost(Command.PATIENCE).pollInSameThread().pollInterval(Duration.ofMillis(500));
    }

    void awaitReady() {
        patiently()
                .failFast("it has stopped", () -> !isRunning())
                .until(() -> probe("/readyz").succeeded());
    }

    /** Returns the lines of {@code /metrics}. */
    List<String> metrics() {
        // Podman sometimes loses the output of a command that ends at once.
        return patiently()
                .until(() -> probe("/metrics").out(), page -> !page.isEmpty())
                .lines()
                .toList();
    }

    double subframesHandled() {
        return metrics().stream()
                .filter(line -> line.startsWith("cazac_subframes_total"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** Sends a signal, and returns the exit status. */
    int end(String signal) {
        Engine.require().client().run("kill", "--signal", signal, getContainerId());
        return awaitExit();
    }

    int awaitExit() {
        return Integer.parseInt(Engine.require().client().run("wait", getContainerId()));
    }

    private Command.Outcome probe(String path) {
        return Engine.require().client().attempt("exec", getContainerId(), "cazac-probe", path);
    }
}
