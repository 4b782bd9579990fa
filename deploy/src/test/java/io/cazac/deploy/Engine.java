package io.cazac.deploy;

import com.github.dockerjava.api.model.Version;
import io.cazac.testing.Checkout;
import io.cazac.testing.Tools;
import java.nio.file.Path;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.utility.DockerImageName;

/** The container engine that Testcontainers has found, and the images that the tests need in it. */
final class Engine {
    private static Engine found;

    private final boolean podman;
    private final String address;
    private String image;

    private Engine(DockerClientFactory factory) {
        Version version = factory.client().versionCmd().exec();
        podman = version.getComponents().stream()
                .anyMatch(component -> component.getName().contains("Podman"));
        address = factory.getTransportConfig().getDockerHost().toString();
    }

    /** Returns the engine, or ends the test for want of one. */
    static synchronized Engine require() {
        if (found == null) {
            DockerClientFactory factory = DockerClientFactory.instance();
            found = factory.isDockerAvailable() ? new Engine(factory) : Tools.missing("Docker, or Podman's socket");
        }
        return found;
    }

    static Engine requirePodman() {
        return require().podman ? require() : Tools.missing("Podman as the container engine");
    }

    /** Returns {@code podman} or {@code docker}. */
    Command client() {
        return connected(Tools.require(podman ? "podman" : "docker"));
    }

    /** Returns a program that will talk to this engine and no other. */
    Command connected(Path program) {
        return Command.of(program).setting("DOCKER_HOST", address).setting("CONTAINER_HOST", address);
    }

    /** Builds cazac's image as a user does, once, and returns its name. */
    synchronized String image() {
        if (image == null) {
            image = connected(Checkout.root().resolve("deploy/build-image"))
                    .run(
                            "--tag",
                            "cazac:test",
                            "--archive",
                            Release.ARCHIVE,
                            "--engine",
                            client().words().get(0));
        }
        return image;
    }

    DockerImageName kafkaImage() {
        String official = "apache/kafka:" + System.getProperty("kafka.version");
        if (client().attempt("image", "inspect", official).succeeded()
                || client().attempt("pull", official).succeeded()) {
            return DockerImageName.parse(official);
        }
        System.err.println("Cannot pull " + official + ", so the tests build an image from Kafka's jars");
        String substitute = "cazac-kafka:test";
        Path context = Checkout.root().resolve("deploy/src/test/kafka-image");
        client().with("build", "--build-arg", "BASE=" + image(), "--tag", substitute)
                .run("--file", context.resolve("Containerfile"), context);
        return DockerImageName.parse(substitute).asCompatibleSubstituteFor("apache/kafka");
    }
}
