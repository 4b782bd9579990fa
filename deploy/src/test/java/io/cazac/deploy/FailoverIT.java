package io.cazac.deploy;

import static io.cazac.deploy.CazacContainer.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.services.common.Role;
import io.cazac.testing.NeedsInstalled;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.MountableFile;

/** Kafka and each service in containers of their own, some of which are killed and replaced during a replay. */
@NeedsInstalled(Engine.Any.class)
class FailoverIT {
    private static final int KILLED = 128 + 9;

    private final Network network = Network.newNetwork();
    private final List<GenericContainer<?>> containers = new ArrayList<>();

    @RegisterExtension
    final LogsOnFailure logs = new LogsOnFailure(() -> containers.stream()
            .map(GenericContainer::getContainerId)
            .filter(Objects::nonNull)
            .toList());

    @AfterEach
    void removeEverything() {
        containers.forEach(GenericContainer::stop);
        network.close();
    }

    @Test
    void killingAndAddingContainersChangesNoResult() {
        Capture capture = Capture.simulated();
        start(new KafkaContainer(Engine.require().kafkaImage())
                .withNetwork(network)
                .withListener(CazacContainer.BROKER)
                .withStartupTimeout(Command.PATIENCE));
        List<CazacContainer> demodulators = new ArrayList<>(List.of(serve(Role.DEMODULATOR), serve(Role.DEMODULATOR)));
        List<CazacContainer> decoders = new ArrayList<>(List.of(serve(Role.DECODER), serve(Role.DECODER)));
        List<CazacContainer> others = List.of(serve(Role.HARQ_ROUTER), serve(Role.ALLOCATOR));
        Stream.of(demodulators, decoders, others).flatMap(List::stream).forEach(CazacContainer::awaitReady);

        CazacContainer paced = replay(capture, "--speed=0.05");
        killOneAtWork(decoders);
        killOneAtWork(demodulators);
        CazacContainer addedDecoder = serve(Role.DECODER);
        CazacContainer addedDemodulator = serve(Role.DEMODULATOR);
        capture.assertDecodedAlike(results(paced));
        addedDecoder.awaitReady();
        addedDemodulator.awaitReady();
        assertThat(decoders.get(0).subframesHandled() + addedDecoder.subframesHandled())
                .as("subframes left to the successors, without which the kill came too late")
                .isPositive();

        // With the first instances all gone, the added ones must carry a replay alone.
        assertThat(decoders.get(0).end("TERM")).isNotEqualTo(KILLED);
        assertThat(demodulators.get(0).end("TERM")).isNotEqualTo(KILLED);
        capture.assertDecodedAlike(results(replay(capture)));
        assertThat(addedDecoder.subframesHandled()).isGreaterThanOrEqualTo(Capture.SIMULATED_SUBFRAMES);
        Grafana.assertQueriesOnly(addedDecoder.metrics());
    }

    private static void killOneAtWork(List<CazacContainer> instances) {
        CazacContainer busy = patiently()
                .until(
                        () -> instances.stream()
                                .filter(instance -> instance.subframesHandled() > 0)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(busy.end("KILL")).isEqualTo(KILLED);
        instances.removeIf(instance -> instance == busy);
    }

    private CazacContainer serve(Role role) {
        return start(new CazacContainer(network, "serve", role));
    }

    private CazacContainer replay(Capture capture, String... flags) {
        return start(new CazacContainer(network, Capture.arguments("replay", "capture", "results", flags))
                .withCopyFileToContainer(MountableFile.forHostPath(capture.folder(), 0755), "/data/capture"));
    }

    private static Path results(CazacContainer replay) {
        assertThat(replay.awaitExit()).as(replay::getLogs).isZero();
        Path folder = Scratch.folder();
        for (String name : Capture.RESULTS) {
            replay.copyFileFromContainer(
                    "/data/results/" + name, folder.resolve(name).toString());
        }
        return folder;
    }

    private <T extends GenericContainer<?>> T start(T container) {
        containers.add(container);
        container.start();
        return container;
    }
}
