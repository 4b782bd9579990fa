package io.cazac.cli;

import static io.cazac.cli.Fixtures.SAVED_AT_TTI;
import static io.cazac.cli.Fixtures.SUBFRAMES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.harq.HarqRouter;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.Grid;
import io.cazac.schemas.Checkpoint;
import io.cazac.schemas.GridFrame;
import io.cazac.schemas.IqFrame;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.DeadLetter;
import io.cazac.services.common.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens what each release stored. {@link StoredStateIT} gives its state to the services. */
@ParameterizedClass
@MethodSource("io.cazac.cli.Fixtures#all")
class FixturesTest {
    private final Fixtures stored;

    FixturesTest(Fixtures stored) {
        this.stored = stored;
    }

    /** Nothing is then lost in reading, and that release reads what is written for it. */
    @Test
    void shouldWriteEveryRecordBackAsItWas() {
        List<StoredRecord> records = Stream.of("replay", "loop")
                .flatMap(run -> stored.records(run).stream())
                .filter(record -> !record.topic().endsWith("-changelog"))
                .toList();

        assertThat(records)
                .map(StoredRecord::topic)
                .contains("iq", "grid", "plan", "uci", "harq", "decisions", "ue-events", "diagnostics");
        for (StoredRecord record : records) {
            assertThat(rewritten(Topics.named(record.topic()).orElseThrow(), record.value()))
                    .as("%s at TTI %d", record.topic(), record.tti())
                    .isEqualTo(record.value());
        }
    }

    @Test
    void shouldReadTheCellFromItsFileAndFromTheFirstPlan() {
        PlanEvent.Subframe first =
                (PlanEvent.Subframe) stored.values("replay", Topics.PLAN).get(0);

        assertThat(cell().carrier().cellId()).isEqualTo(7);
        assertThat(cell().ues()).map(UeConfig::rnti).containsExactly(70, 71);
        assertThat(first.setup()).isEqualTo(new RunSetup(cell(), 2, 0, stored.version()));
        assertThat(stored.values("replay", Topics.PLAN)).last().isEqualTo(new PlanEvent.End(SUBFRAMES, false));
    }

    @Test
    void shouldReadResultsAsTheTablesHaveThem() throws IOException {
        assertThat(Fixtures.rows(stored.values("replay", Topics.UCI)))
                .isEqualTo(Fixtures.columns(stored.file("results/uci.csv"), 4));
        assertThat(stored.values("replay", Topics.HARQ).stream().flatMap(harq -> harq.outcomes().stream()))
                .map(one -> Stream.of(
                                one.tti(),
                                one.rnti(),
                                one.harqProcess(),
                                one.codeword(),
                                one.attempt(),
                                one.feedback().text(),
                                one.action().text())
                        .map(String::valueOf)
                        .toList())
                .isEqualTo(Fixtures.columns(stored.file("results/harq.csv"), 7));
    }

    @Test
    void shouldReadSamplesEventsAndDeadLetters() {
        StoredRecord letter = stored.records("dead-letters").get(0);
        DeadLetter headers = DeadLetter.of(letter.toProducerRecord().headers());

        assertThat(stored.values("replay", Topics.IQ))
                .extracting(IqFrame::antenna, frame -> frame.samples().bytes().length)
                .containsExactly(tuple(0, 7_680), tuple(1, 7_680));
        assertThat(stored.values("loop", Topics.UE_EVENTS).get(0).joins()).hasSize(3);
        assertThat(headers.describe()).matches("the decoder gave up record grid-0@\\d+: not a valid GridRecord.*");
    }

    @Test
    void shouldScoreTheResultsAndDecodeTheCaptureAlike(@TempDir Path out) throws IOException {
        Invocation score = Invocation.of("score", stored.file("capture/truth.csv"), stored.file("results/uci.csv"));
        Invocation decode = Invocation.of(stored.capture().command("decode", "--out", out));

        assertThat(score.status()).as(score.out()).isZero();
        assertThat(decode.status()).as(decode.err()).isZero();
        assertThat(Fixtures.columns(out.resolve("uci.csv"), 4))
                .isEqualTo(Fixtures.columns(stored.file("results/uci.csv"), 4));
        assertThat(Files.readAllLines(out.resolve("uci.csv")).get(0))
                .startsWith(Files.readAllLines(stored.file("results/uci.csv")).get(0));
    }

    @Test
    void shouldGoOnFromTheDecodersSnapshot() {
        CellDecoder restored = CellDecoder.restore(cell(), snapshot(Role.DECODER));
        assertThat(restored.snapshot()).isNotEqualTo(new CellDecoder(cell()).snapshot());

        List<SubframeUci> results = plans().stream()
                .map(plan -> restored.decode(plan, grids(plan.tti())))
                .toList();

        assertThat(Fixtures.rows(results)).isEqualTo(Fixtures.rows(stored.valuesAfterSaving("replay", Topics.UCI)));
    }

    @Test
    void shouldGoOnFromTheRoutersSnapshot() {
        assertThat(route(HarqRouter.restore(cell(), snapshot(Role.HARQ_ROUTER))))
                .isEqualTo(stored.valuesAfterSaving("replay", Topics.HARQ))
                .isNotEqualTo(route(new HarqRouter(cell())));
    }

    private List<SubframeHarq> route(HarqRouter router) {
        List<SubframeUci> heard = stored.values("replay", Topics.UCI);
        return plans().stream()
                .map(plan -> router.route(plan, heard.get((int) plan.tti())))
                .toList();
    }

    private CellConfig cell() {
        return CellFile.read(stored.file("capture/cell.yaml"), warning -> {});
    }

    private List<SubframePlan> plans() {
        return stored.valuesAfterSaving("replay", Topics.PLAN).stream()
                .flatMap(event ->
                        event instanceof PlanEvent.Subframe subframe ? Stream.of(subframe.plan()) : Stream.empty())
                .toList();
    }

    private List<Grid> grids(long tti) {
        return stored.values("replay", Topics.GRID).stream()
                .filter(frame -> frame.tti() == tti)
                .sorted(Comparator.comparing(GridFrame::antenna))
                .map(GridFrame::grid)
                .toList();
    }

    private byte[] snapshot(Role role) {
        Checkpoint checkpoint = Checkpoint.CODEC.decode(
                stored.records("replay", Fixtures.changelog(role)).get(0).value());
        assertThat(checkpoint.nextTti()).isEqualTo(SAVED_AT_TTI);
        byte[] bytes = new byte[checkpoint.snapshot().remaining()];
        checkpoint.snapshot().get(bytes);
        return bytes;
    }

    private <T> byte[] rewritten(Topic<T> topic, byte[] bytes) {
        return topic.codec().encode(topic.codec().decode(bytes), stored.version());
    }
}
