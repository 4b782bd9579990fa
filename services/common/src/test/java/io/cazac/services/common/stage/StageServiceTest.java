package io.cazac.services.common.stage;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.CellChange;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.GridRegion;
import io.cazac.receiver.internal.stage.Output;
import io.cazac.receiver.internal.stage.RecordType;
import io.cazac.schemas.Checkpoint;
import io.cazac.schemas.GridFrame;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.DeadLetter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StageServiceTest {
    private static final Duration ABANDON_AFTER = Duration.ofMinutes(10);
    private static final GridRegion REGION = new GridRegion(6, CyclicPrefix.NORMAL, 1, false);
    private static final RunKey RUN = new RunKey("a", 1);
    private static final RunKey OTHER = new RunKey("b", 1);

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        driver = new TopologyTestDriver(StageService.topology(new Digest(), meters, ABANDON_AFTER), config);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void shouldWaitForThePlanAndEveryAntennaHoweverLong() {
        grid(RUN, 5, 0);
        plan(RUN, 5, setup(1));
        pass(ABANDON_AFTER.dividedBy(2));
        assertThat(results(RUN)).isEmpty();

        grid(RUN, 5, 1);

        assertThat(results(RUN)).extracting(SubframeHarq::tti).containsExactly(5L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void shouldGiveTheSameResultsInAnyOrderOfArrivalAndWithRepeats(int seed) {
        List<Deque<Runnable>> partitions = List.of(new ArrayDeque<>(), new ArrayDeque<>(), new ArrayDeque<>());
        List<Integer> expected = new ArrayList<>();
        for (int i = 0, digest = 0; i < 30; i++) {
            long tti = 100 + i;
            RunSetup setup = i % 20 == 0 ? setup(1 + i / 20) : null;
            partitions.get(0).add(() -> plan(RUN, tti, setup));
            partitions.get(1).add(() -> grid(RUN, tti, 0));
            partitions.get(2).add(() -> grid(RUN, tti, 1));
            digest = Digest.next(digest, tti, 1 + i / 20);
            expected.add(digest);
        }
        partitions.get(0).add(() -> send(Topics.PLAN, RUN, new PlanEvent.End(130, false)));

        Random random = new Random(seed);
        List<Runnable> sent = new ArrayList<>();
        while (partitions.stream().anyMatch(partition -> !partition.isEmpty())) {
            Runnable next = partitions.get(random.nextInt(5) % 3).poll();
            if (next != null) {
                sent.add(next);
                next.run();
                sent.get(random.nextInt(sent.size())).run();
            }
        }

        assertThat(results(RUN)).extracting(Digest::of).isEqualTo(expected);
        assertThat(openRuns()).isZero();
    }

    @Test
    void shouldKeepARunWhoseTimeLagsAnothers() {
        subframe(RUN, 9_000, setup(1));
        subframe(OTHER, 3, setup(1));

        assertThat(results(OTHER)).extracting(SubframeHarq::tti).containsExactly(3L);
    }

    @Test
    void shouldDropFramesThatComeAfterTheEndAndLaterForgetTheRun() {
        subframe(RUN, 0, setup(1));
        send(Topics.PLAN, RUN, new PlanEvent.End(1, false));
        subframe(RUN, 0, setup(1));
        assertThat(results(RUN)).hasSize(1);
        assertThat(meters.get("cazac.dropped.records").counter().count()).isEqualTo(3);
        assertThat(storedRuns()).containsExactly(RUN);

        pass(RunProcessor.TOMBSTONE_LIFE.plus(ABANDON_AFTER));

        assertThat(storedRuns()).isEmpty();
    }

    @Test
    void shouldFreeAnAbortedRunAtOnce() {
        subframe(RUN, 0, setup(1));
        plan(RUN, 1, null);
        assertThat(storedInputs()).isOne();

        send(Topics.PLAN, RUN, new PlanEvent.End(50, true));

        assertThat(storedInputs()).isZero();
        assertThat(openRuns()).isZero();
    }

    @Test
    void shouldFreeASilentRunAndSaySo() {
        plan(RUN, 0, setup(1));
        assertThat(openRuns()).isOne();

        pass(ABANDON_AFTER.multipliedBy(2));

        assertThat(openRuns()).isZero();
        assertThat(storedInputs()).isZero();
        assertThat(letters()).containsExactly("the decoder gave up the run: nothing came for 600 s");
    }

    @Test
    void shouldPostARecordThatCannotBeParsedAndGoOn() {
        pipe("grid", RUN.bytes(), new byte[] {-1, -1});
        pipe("plan", null, null);
        subframe(RUN, 0, setup(1));

        assertThat(results(RUN)).hasSize(1);
        assertThat(letters())
                .satisfiesExactly(
                        letter -> assertThat(letter).contains("grid-0@0: not a valid GridRecord"),
                        letter -> assertThat(letter).contains("plan-0@0: the key is not RUN/CELL"));
    }

    @Test
    void shouldGiveUpOnlyTheRunWhoseStageFails() {
        subframe(RUN, Digest.POISONED_TTI, setup(1));
        subframe(OTHER, 0, setup(1));

        assertThat(letters()).containsExactly("the decoder gave up the run: poisoned");
        assertThat(results(OTHER)).hasSize(1);
    }

    /** The test driver commits after each record. */
    @Test
    void shouldBeCalledByKafkaStreamsBeforeEachCommit() {
        subframe(RUN, 0, setup(1));
        subframe(RUN, 1, null);

        assertThat(read(Topics.HARQ.name())).hasSize(2);
        List<Long> logged = driver.producedTopicNames().stream()
                .filter(topic -> topic.endsWith("-runs-changelog"))
                .flatMap(topic -> read(topic).stream())
                .filter(entry -> Arrays.equals(entry.key(), RUN.bytes()))
                .map(entry -> Checkpoint.CODEC.decode(entry.value()).nextTti())
                .toList();
        assertThat(logged).as("one checkpoint for each commit").containsExactly(0L, 0L, 1L, 1L, 1L, 2L);
    }

    @Test
    void shouldStoreWhatLetsASuccessorGoOnAlike() {
        subframe(RUN, 0, setup(1));
        subframe(RUN, 1, setup(2));
        plan(RUN, 2, null);
        grid(RUN, 2, 1);
        Run successor = new Run(RUN, new Digest());

        store().load((key, checkpoint) -> successor.restore(checkpoint), (key, input) -> successor.accept(input));
        successor.accept(Input.arrived(Topics.GRID, Topics.GRID.codec().encode(new GridFrame(2, 0, REGION, null))));
        grid(RUN, 2, 0);

        assertThat(successor.advance())
                .containsExactly(new Output<>(RecordType.HARQ, results(RUN).get(2)));
    }

    @Test
    void shouldApplyAChangeFromItsOwnSubframeAndStoreItsSum() {
        subframe(RUN, 0, setup(1));
        CellConfig joined = setup(2).cell().withUes(List.of(UeConfig.ackOnly(70)));
        CellConfig replaced = joined.withUes(List.of(UeConfig.ackOnly(70), UeConfig.ackOnly(71)));
        send(
                Topics.PLAN,
                RUN,
                new PlanEvent.Subframe(SubframePlan.empty(1), null, CellChange.between(setup(1).cell(), joined)));
        send(
                Topics.PLAN,
                RUN,
                new PlanEvent.Subframe(SubframePlan.empty(2), null, CellChange.between(joined, replaced)));
        for (int i = 2; i < 6; i++) {
            grid(RUN, i / 2, i % 2);
        }
        List<PlanEvent> stored = new ArrayList<>();

        store().load(
                        (run, checkpoint) -> stored.add(Topics.PLAN.codec().decode(Run.bytes(checkpoint.setupPlan()))),
                        (run, input) -> {});

        assertThat(Digest.of(results(RUN).get(1))).isEqualTo(Digest.next(Digest.next(0, 0, 1), 1, 2));
        assertThat(stored)
                .singleElement()
                .extracting(plan -> ((PlanEvent.Subframe) plan).setup().cell())
                .isEqualTo(replaced);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void shouldWriteARunsResultsInItsFormatVersion(int version) {
        subframe(RUN, 0, new RunSetup(setup(1).cell(), 2, 0, version));

        byte[] written = read("harq").get(0).value();

        SubframeHarq result = Topics.HARQ.codec().decode(written);
        assertThat(written)
                .isEqualTo(Topics.HARQ.codec().encode(result, version))
                .isNotEqualTo(Topics.HARQ.codec().encode(result, 3 - version));
    }

    private static RunSetup setup(int cellId) {
        String pucch = "{deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 1}";
        String yaml = "cell: {physCellId: " + cellId + ", ul-Bandwidth: 6, pucch: " + pucch + "}";
        return RunSetup.openLoop(CellFile.parse(yaml, "cell.yaml"), 2);
    }

    private void subframe(RunKey run, long tti, RunSetup setup) {
        plan(run, tti, setup);
        grid(run, tti, 0);
        grid(run, tti, 1);
    }

    private void plan(RunKey run, long tti, RunSetup setup) {
        send(Topics.PLAN, run, new PlanEvent.Subframe(SubframePlan.empty(tti), setup));
    }

    private void grid(RunKey run, long tti, int antenna) {
        send(Topics.GRID, run, new GridFrame(tti, antenna, REGION, null));
    }

    private <T> void send(Topic<T> topic, RunKey run, T value) {
        pipe(topic.name(), run.bytes(), topic.codec().encode(value));
    }

    private void pipe(String topic, byte[] key, byte[] value) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
    }

    private void pass(Duration time) {
        for (long minute = 0; minute < time.toMinutes(); minute++) {
            driver.advanceWallClockTime(Duration.ofMinutes(1));
        }
    }

    private List<SubframeHarq> results(RunKey run) {
        return read("harq").stream()
                .filter(record -> run.owns(record.key()))
                .map(record -> Topics.HARQ.codec().decode(record.value()))
                .toList();
    }

    private List<String> letters() {
        return read(Topics.DEAD_LETTERS).stream()
                .map(record -> DeadLetter.of(record.headers()).describe())
                .toList();
    }

    private List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private double openRuns() {
        return meters.get("cazac.runs").gauge().value();
    }

    private List<RunKey> storedRuns() {
        List<RunKey> runs = new ArrayList<>();
        store().load((run, checkpoint) -> runs.add(run), (run, input) -> {});
        return runs;
    }

    private int storedInputs() {
        List<Input<?>> inputs = new ArrayList<>();
        store().load((run, checkpoint) -> {}, (run, input) -> inputs.add(input));
        return inputs.size();
    }

    private RunStore store() {
        return (RunStore) driver.getStateStore(RunStore.NAME);
    }
}
