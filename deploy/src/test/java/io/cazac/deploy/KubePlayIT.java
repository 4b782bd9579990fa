package io.cazac.deploy;

import static io.cazac.deploy.CazacContainer.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.testing.NeedsInstalled;
import io.cazac.testing.NeedsProgram;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The lab overlay's pods and the replay Job's, under {@code podman kube play}. */
@NeedsInstalled(Engine.Podman.class)
@NeedsProgram("kubectl")
class KubePlayIT {
    private static final String PREFIX = "cazac-test-";
    private static final String NETWORK = PREFIX + "network";

    private static Manifests lab;
    private static Command podman;

    @RegisterExtension
    final LogsOnFailure logs = new LogsOnFailure(() -> containers(PREFIX));

    @BeforeAll
    static void prepare() {
        Engine engine = Engine.require();
        lab = Manifests.build("src/test/kubernetes");
        podman = engine.client();
        removeEverything();
        podman.run("network", "create", NETWORK);
    }

    @AfterAll
    static void removeEverything() {
        if (podman != null) {
            podman.run("pod", "ps", "--quiet", "--filter=name=^" + PREFIX)
                    .lines()
                    .forEach(pod -> podman.run("pod", "rm", "--force", "--time=0", pod));
            lab.ofKind("PersistentVolumeClaim")
                    .forEach(claim -> podman.attempt("volume", "rm", "--force", Manifests.name(claim)));
            podman.attempt("network", "rm", NETWORK);
        }
    }

    @Test
    void theReplayJobWritesWhatDecodeDoes() {
        Capture capture = Capture.simulated();
        List<JsonNode> deployments = lab.ofKind("Deployment");
        copy(capture.folder() + "/.", "%s:/data");
        deployments.forEach(KubePlayIT::play);
        deployments.forEach(KubePlayIT::awaitProbes);

        // Podman 4 runs no Job, so the test stands in for its controller.
        JsonNode job = lab.find("Job", PREFIX + "replay");
        ObjectNode pod = job.at("/spec/template").deepCopy();
        pod.put("apiVersion", "v1").put("kind", "Pod").withObject("/metadata").put("name", Manifests.name(job));
        play(pod);
        assertThat(podman.run("wait", container(job))).as("exit status").isEqualTo("0");

        Path results = Scratch.folder();
        copy("%s:/data/results/.", results.toString());
        capture.assertDecodedAlike(results);
    }

    /** Podman has no Services, so a network alias gives each workload the name that its Service would. */
    private static void play(JsonNode workload) {
        // Podman 4 publishes every port of a container, by default on all interfaces and under the same number.
        workload.findParents("containerPort")
                .forEach(port -> ((ObjectNode) port).put("hostIP", "127.0.0.1").put("hostPort", freePort()));
        String documents = Stream.concat(lab.ofKind("ConfigMap").stream(), Stream.of(workload))
                .map(JsonNode::toString)
                .collect(Collectors.joining("\n---\n"));
        String alias = Manifests.name(workload).substring(PREFIX.length());
        podman.run("kube", "play", "--network=" + NETWORK + ":alias=" + alias, Scratch.file(documents));
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void awaitProbes(JsonNode deployment) {
        String container = container(deployment);
        for (String probe : List.of("startupProbe", "readinessProbe", "livenessProbe")) {
            String path = deployment.findPath(probe).at("/httpGet/path").asText();
            patiently()
                    .alias(container + path)
                    .until(() -> podman.attempt("exec", container, "cazac-probe", path)
                            .succeeded());
        }
    }

    /** Copies to or from the capture's volume, through a container that {@code %s} stands for. */
    private static void copy(String from, String to) {
        String holder = podman.run(
                "create",
                "--volume=" + PREFIX + "capture:/data",
                Engine.require().image());
        try {
            podman.run("cp", from.formatted(holder), to.formatted(holder));
        } finally {
            podman.run("rm", holder);
        }
    }

    private static String container(JsonNode workload) {
        List<String> found = containers(Manifests.name(workload));
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    private static List<String> containers(String prefix) {
        return podman.run("ps", "--all", "--format={{.Names}}", "--filter=name=^" + prefix + ".*-cazac$")
                .lines()
                .toList();
    }
}
