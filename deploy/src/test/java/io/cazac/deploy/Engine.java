package io.cazac.deploy;

import com.github.dockerjava.api.model.Version;
import io.cazac.testing.Checkout;
import io.cazac.testing.NeedsInstalled;
import io.cazac.testing.Tools;
import java.nio.file.Path;
import java.util.Optional;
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

    /** Returns the engine, to a test that has declared {@link Any} or {@link Podman}. */
    static Engine require() {
        return find().orElseThrow();
    }

    private static synchronized Optional<Engine> find() {
        if (found == null && DockerClientFactory.instance().isDockerAvailable()) {
            found = new Engine(DockerClientFactory.instance());
        }
        return Optional.ofNullable(found);
    }

    private Optional<Path> clientProgram() {
        return Tools.find(podman ? "podman" : "docker");
    }

    /** Returns {@code podman} or {@code docker}. */
    Command client() {
        return connected(clientProgram().orElseThrow());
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

    record Any() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            return find().flatMap(Engine::clientProgram).isPresent()
                    ? Optional.empty()
                    : Optional.of("Docker, or Podman and its socket");
        }
    }

    record Podman() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            return find().filter(engine -> engine.podman)
                            .flatMap(Engine::clientProgram)
                            .isPresent()
                    ? Optional.empty()
                    : Optional.of("Podman as the container engine");
        }
    }
}
