package io.cazac.services.allocator;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.allocate.Allocator;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.Policy;
import io.cazac.mac.allocate.ShadowAllocator;
import io.cazac.mac.allocate.UeEvents;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.harq.HarqRouter;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.plan.LayoutChoice;
import io.cazac.mac.plan.Planner;
import io.cazac.mac.plan.UeRequest;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.receiver.internal.stage.Stage;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.stage.StageService;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.LongStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocatorServiceTest {
    private static final RunKey RUN = new RunKey("a", 1);
    private static final int DELAY = 3;
    private static final int PRIMED = DELAY + 4;
    private static final CellConfig EMPTY = LayoutChoice.named(List.of("sr-spread-7", "srs-truncated"))
            .applyTo(Planner.template(Carrier.of(1, 25, CyclicPrefix.NORMAL), Downlink.of(2, 25), 2));
    private static final List<UeRequest> UES =
            List.of(UeRequest.of(70, 5, 10, 0), new UeRequest(71, 4, 10, 5, 0, true, true));

    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        driver = new TopologyTestDriver(
                StageService.topology(new AllocatorService(), new SimpleMeterRegistry(), Duration.ofHours(1)), config);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void shouldShadowAScheduleAndWriteTheLastDecisionsAtTheEnd() {
        CellConfig cell = new Planner(EMPTY, 0).plan(UES);
        for (int tti = 0; tti < 20; tti++) {
            SubframePlan plan = SubframePlan.empty(tti);
            send(Topics.PLAN, new PlanEvent.Subframe(plan, tti == 0 ? RunSetup.openLoop(cell, 1) : null));
            send(Topics.UCI, hear(cell, plan));
            send(Topics.HARQ, new SubframeHarq(tti, List.of()));
        }
        List<Decisions> decisions = new ArrayList<>(read(Topics.DECISIONS));
        assertThat(decisions).hasSize(20 - ShadowAllocator.LAG);

        send(Topics.PLAN, new PlanEvent.End(20, false));

        decisions.addAll(read(Topics.DECISIONS));
        assertThat(decisions)
                .map(Decisions::heardTti)
                .isEqualTo(LongStream.range(0, 20).boxed().toList());
        assertThat(decisions).flatMap(Decisions::grants).hasSize(20 / 5 + 20 / 10);
        assertThat(read(Topics.PLAN)).isEmpty();
    }

    /** In format version 1 the plans describe no grants, and no blocks come. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void shouldPlanALoopAsTheLibraryDoesAndWaitForEachSubframesEventsAndBlocks(int version) {
        List<PlanEvent> plans = new ArrayList<>();
        for (int tti = 0; tti < PRIMED; tti++) {
            plans.add(new PlanEvent.Subframe(
                    SubframePlan.empty(tti), tti == 0 ? new RunSetup(EMPTY, 1, DELAY, version) : null));
            send(Topics.PLAN, plans.get(tti));
        }
        Allocator library = new Allocator(EMPTY, DELAY);
        HarqRouter router = new HarqRouter(EMPTY);
        CellConfig cell = EMPTY;
        List<Decisions> all = new ArrayList<>();
        for (int tti = 0; tti < 60; tti++) {
            PlanEvent.Subframe plan = (PlanEvent.Subframe) plans.get(tti);
            cell = plan.setup() == null ? cell : plan.setup().cell();
            SubframeUci uci = hear(cell, plan.plan());
            SubframeHarq harq = router.route(plan.plan(), uci);
            send(Topics.UCI, uci);
            send(Topics.HARQ, harq);
            assertThat(read(Topics.DECISIONS)).isEmpty();
            send(Topics.UE_EVENTS, events(tti));
            SubframePusch blocks = new SubframePusch(
                    tti,
                    plan.plan().grants().stream()
                            .map(grant -> new PuschResult(grant, 1, CrcResult.FAIL, 0, "", null, null))
                            .toList());
            if (!blocks.results().isEmpty()) {
                assertThat(read(Topics.DECISIONS)).isEmpty();
                send(Topics.PUSCH, blocks);
            }

            all.add(
                    version > 1
                            ? library.decide(uci, harq, blocks, events(tti))
                            : library.decide(uci, harq, events(tti)));
            assertThat(read(Topics.DECISIONS)).containsExactly(all.get(tti));
            plans.addAll(read(Topics.PLAN));
        }
        assertThat(requireNonNull(((PlanEvent.Subframe) plans.get(2 + PRIMED)).setup())
                        .cell()
                        .ues())
                .hasSize(2);
        assertThat(all)
                .flatMap(Decisions::assignments)
                .anyMatch(sent -> sent.codewords().get(0).retransmission());
        assertThat(all.stream()
                        .flatMap(sent -> sent.grants().stream())
                        .mapToInt(UplinkGrant::attempt)
                        .max())
                .hasValue(version > 1 ? EMPTY.maxHarqAttempts() : 0);
        assertThat(all).flatMap(Decisions::advances).isNotEmpty();
        assertThat(all).flatMap(Decisions::powerCommands).isNotEmpty();
    }

    @Test
    void shouldSaveTheConfigurationThatIsNotInForceYet() {
        Allocator allocator = new Allocator(EMPTY, DELAY);
        allocator.decide(new SubframeUci(2, List.of()), new SubframeHarq(2, List.of()), events(2));
        RunSetup inForce = new RunSetup(EMPTY, 1, DELAY);
        byte[] snapshot = new ClosedLoopStage(allocator, inForce).snapshot();

        Stage successor = new AllocatorService().restore(inForce, snapshot);

        assertThat(allocator.cell()).isNotEqualTo(EMPTY);
        assertThat(successor.snapshot()).isEqualTo(snapshot);
    }

    private static UeEvents events(int tti) {
        return switch (tti) {
            case 2 -> new UeEvents(tti, UES, List.of(), List.of(new UeEvents.Data(70, 9000)), new Policy(5, true, 1));
            case 40 -> new UeEvents(tti, List.of(), List.of(71), List.of(), null);
            default -> UeEvents.none(tti);
        };
    }

    /** Every UE is late and loud, asks whenever it may, and fails every block. */
    private static SubframeUci hear(CellConfig cell, SubframePlan plan) {
        List<Uci> rows = new ArrayList<>();
        for (UeOccasion occasion : new Occasions(cell).at(plan)) {
            for (UciKind kind : occasion.kinds()) {
                UciValue value = switch (kind) {
                    case ACK -> new UciValue.Ack(occasion.codewords(), 0);
                    case SR -> new UciValue.Request(true);
                    default -> new UciValue.Index(kind == UciKind.RI ? 1 : 9);
                };
                rows.add(new Uci(occasion.rnti(), kind, value, new Measurement(15, 3, 0, occasion.rnti() == 71)));
            }
        }
        return new SubframeUci(plan.tti(), rows);
    }

    private <T> void send(Topic<T> topic, T value) {
        driver.createInputTopic(topic.name(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(RUN.bytes(), topic.codec().encode(value));
    }

    private <T> List<T> read(Topic<T> topic) {
        return driver
                .createOutputTopic(topic.name(), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()
                .stream()
                .map(topic.codec()::decode)
                .toList();
    }
}
