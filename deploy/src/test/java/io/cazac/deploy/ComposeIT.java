package io.cazac.deploy;

import static io.cazac.deploy.CazacContainer.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.Checkout;
import io.cazac.testing.NeedsInstalled;
import io.cazac.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The Compose file, used as docs/deployment.md says. */
@NeedsInstalled({Engine.Any.class, ComposeIT.Compose.class})
class ComposeIT {
    private static Command compose;

    @RegisterExtension
    final LogsOnFailure logs = new LogsOnFailure(ComposeIT::containers);

    @BeforeAll
    static void prepare() {
        Engine engine = Engine.require();
        compose = program(engine)
                .orElseThrow()
                .with("--project-name=cazactest", "--file", Checkout.root().resolve("deploy/compose.yaml"))
                .setting("CAZAC_IMAGE", engine.image())
                .setting("DASHBOARD_ADDRESS", "127.0.0.1:0")
                .setting("COMPOSE_HTTP_TIMEOUT", Long.toString(Command.PATIENCE.toSeconds()));
    }

    @AfterAll
    static void removeEverything() {
        if (compose != null) {
            compose.run("down", "--volumes", "--timeout=0");
        }
    }

    @Test
    void aReplayWritesWhatDecodeDoes() {
        Capture capture = Capture.simulated();
        Command engine = Engine.require().client();
        compose.run("up", "--detach");
        assertThat(containers())
                .isNotEmpty()
                .allSatisfy(container -> patiently()
                        .until(() -> engine.attempt("exec", container, "cazac-probe", "/readyz")
                                .succeeded()));

        // A rootless engine maps no user of a container to ours, so the folder must be open to all.
        Path out = Scratch.folder();
        Command.of("chmod").run("a+w", out);
        compose.with(
                        "run",
                        "--rm",
                        "-T",
                        "--volume",
                        capture.folder() + ":/data:ro",
                        "--volume",
                        out + ":/out",
                        "cazac")
                .run(Capture.arguments("replay", "/data", "/out"));

        capture.assertDecodedAlike(out);
    }

    private static List<String> containers() {
        return compose.run("ps", "--quiet").lines().toList();
    }

    private static Optional<Command> program(Engine engine) {
        return Tools.find("docker-compose")
                .map(engine::connected)
                .or(() -> Tools.find("docker")
                        .map(docker -> engine.connected(docker).with("compose")))
                .filter(candidate -> candidate.attempt("version").succeeded());
    }

    record Compose() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            return program(Engine.require()).isPresent() ? Optional.empty() : Optional.of("Docker Compose");
        }
    }
}
