package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cazac.cli.embedded.EmbeddedBroker;
import io.cazac.cli.embedded.LocalDeployment;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.Cluster;
import io.cazac.services.common.Delivery;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.ServiceHost;
import io.cazac.services.common.Threads;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands against a deployment with four partitions and two instances of each service. */
class DeploymentIT {
    private static final List<ServiceHost> HOSTS = new ArrayList<>();
    private static final List<MeterRegistry> METERS = List.of(new SimpleMeterRegistry(), new SimpleMeterRegistry());

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static KafkaSettings kafka;
    private static TestCapture capture;

    @TempDir
    Path out;

    @BeforeAll
    static void deploy() {
        capture = TestCapture.simulate(folder, 100, 100);
        broker = EmbeddedBroker.start(folder.resolve("broker"), Map.of());
        kafka = new KafkaSettings(broker.address(), ClientProperties.NONE, Delivery.EXACTLY_ONCE, false);
        Cluster.awaitTopics(kafka, 4);
        for (MeterRegistry meters : METERS) {
            Path state = folder.resolve("state-" + HOSTS.size());
            ServiceHost host = new ServiceHost(new ServiceContext(kafka, meters, state, 1, Duration.ofHours(1)));
            HOSTS.add(host);
            LocalDeployment.SERVICES.forEach(host::start);
        }
        HOSTS.forEach(ServiceHost::awaitReady);
    }

    @AfterAll
    static void stop() {
        HOSTS.forEach(ServiceHost::close);
        broker.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "real-ue-a",
                "real-ue-b",
                "real-data-only",
                "small-cell",
                "urban-5mhz",
                "busy-20mhz",
                "dense-4rx",
                "extended-prefix",
                "high-speed-train",
                "stack-attach",
                "stack-aperiodic",
                "data-5mhz",
                "data-retransmitted"
            })
    @NeedsReferenceData
    void shouldEqualDecodeOnAReferenceCapture(String name) {
        TestCapture reference = TestCapture.decode(Shared.capture(name), out.resolve("decoded"));

        replay(reference, out);
    }

    @Test
    void shouldEqualDecodeWithDataUnderSplitSevenPointTwo(@TempDir Path simulated) {
        TestCapture data = TestCapture.withData(simulated, 60);

        data.assertDecodedAlike(onBroker(data.command("replay", "--out", out, "--split", "7.2")), out);
    }

    @Test
    void shouldEqualDecodeUnderSplitSevenPointTwo() {
        capture.assertDecodedAlike(onBroker(capture.command("replay", "--out", out, "--split", "7.2")), out);
    }

    @Test
    void shouldRouteAlikeFromCompressedSamples() {
        Invocation run = onBroker(capture.command("replay", "--out", out, "--bfp", 12));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(out.resolve("harq.csv"))
                .hasSameTextualContentAs(capture.decoded().resolve("harq.csv"));
    }

    @Test
    void shouldKeepEightCellsApartAndSpreadThemOverTheInstances() {
        List<TestCapture> cells = IntStream.range(0, 8)
                .mapToObj(cellId -> TestCapture.simulate(out, cellId, 60))
                .toList();
        Set<MeterRegistry> idle = new HashSet<>(METERS);

        // Keys are random, and in one round of 128 all eight fall to one decoder.
        for (int round = 0; round < 4 && !idle.isEmpty(); round++) {
            List<Double> before = METERS.stream().map(DeploymentIT::decodedAcks).toList();
            List<FutureTask<Void>> replays = cells.stream()
                    .map(cell -> new FutureTask<Void>(() -> replay(cell, cell.folder()), null))
                    .toList();
            replays.forEach(replay -> Threads.start("replay", replay));
            replays.forEach(Threads::result);
            idle.removeIf(meters -> decodedAcks(meters) > before.get(METERS.indexOf(meters)));
        }

        assertThat(idle).isEmpty();
    }

    @Test
    void shouldGoOnWithoutAnAntennaWhoseFileEndsEarly() throws IOException {
        byte[] both = Files.readAllBytes(capture.folder().resolve("uplink.sigmf-data"));
        byte[][] antennas = {new byte[both.length / 2], new byte[both.length / 4]};
        for (int antenna = 0; antenna < antennas.length; antenna++) {
            for (int at = 0; at < antennas[antenna].length; at += 4) {
                System.arraycopy(both, 2 * at + 4 * antenna, antennas[antenna], at, 4);
            }
        }
        Object[] source = {
            Files.write(out.resolve("rx0.cs16"), antennas[0]),
            Files.write(out.resolve("rx1.cs16"), antennas[1]),
            "--sample-rate",
            "1920000",
            "--first-tti",
            0,
            "--cell",
            capture.folder().resolve("cell.yaml")
        };
        Invocation.of(join(new Object[] {"decode", "--out", out.resolve("decoded")}, source));
        double lost = total("cazac.lost.antennas");

        Invocation run = onBroker(join(new Object[] {"replay", "--out", out}, source));

        new TestCapture(out, out.resolve("decoded")).assertDecodedAlike(run, out);
        assertThat(run.out()).contains("100 subframes");
        assertThat(run.err()).contains("warning", "rx1.cs16");
        assertThat(total("cazac.lost.antennas") - lost).isGreaterThanOrEqualTo(50);
    }

    @Test
    void shouldPostWhatCannotBeParsedAndLive() {
        try (Producer<byte[], byte[]> producer = kafka.frameProducer()) {
            for (String topic : List.of("iq", "grid", "plan", "uci")) {
                byte[] key = "junk/1".getBytes(StandardCharsets.UTF_8);
                Threads.result(producer.send(new ProducerRecord<>(topic, key, new byte[] {-1, -1, -1})));
            }
        }

        Child.waitUntil(
                "the dead letters",
                () -> Stream.of("iq-", "grid-", "plan-", "uci-")
                        .allMatch(onBroker("tail", "dead-letters", "--exit").out()::contains));
        assertThat(onBroker("tail", "uci", "--exit", "--run", "junk").out()).contains("not a valid UciRecord", "////");
        replay(capture, out);
    }

    @Test
    void shouldLeaveIngestsResultsOnTheTopicsAndTrimItsFrames() throws IOException {
        Invocation run = onBroker(capture.command("serve", "ingest", "--run-name", "site-7", "--log-level", "off"));

        assertThat(run.status()).as(run.err()).isZero();
        List<Long> ttis = new ArrayList<>();
        for (String line : onBroker("tail", "harq", "--exit", "--run", "site-7")
                .out()
                .lines()
                .toList()) {
            JsonNode record = new ObjectMapper().readTree(line);
            assertThat(record.get("key").asText()).matches("site-7-\\w+/100");
            ttis.add(record.at("/value/tti").asLong());
        }
        assertThat(ttis).hasSize(100).isSorted().doesNotHaveDuplicates();
        for (String frames : List.of("iq", "grid")) {
            Child.waitUntil(
                    "trimming", () -> onBroker("tail", frames, "--exit").out().isEmpty());
        }
    }

    @Test
    void shouldListTheTopicsWhenAskedForAnUnknownOne() {
        Invocation run = onBroker("tail", "ucj");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("there is no topic", "ucj", "uci");
    }

    private static void replay(TestCapture cell, Path parent) {
        Path replayed = parent.resolve("replayed");
        cell.assertDecodedAlike(onBroker(cell.command("replay", "--out", replayed)), replayed);
    }

    private static Invocation onBroker(Object... words) {
        return Invocation.of(join(words, "--bootstrap-servers", broker.address()));
    }

    private static Object[] join(Object[] first, Object... second) {
        return Stream.concat(Stream.of(first), Stream.of(second)).toArray();
    }

    private static double decodedAcks(MeterRegistry meters) {
        return meters.get("cazac.occasions").tag("kind", "ack").counter().count();
    }

    private static double total(String counter) {
        return METERS.stream()
                .mapToDouble(meters -> meters.get(counter).counter().count())
                .sum();
    }
}
