package io.cazac.mac.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.mac.Cells;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.SrConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.diagnostic.ControlView.Expected;
import io.cazac.mac.diagnostic.ControlView.Row;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.PucchTransmitter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlProbeTest {
    private static final int RNTI = 70;
    private static final int SR_TTI = 13;
    private static final int CQI_TTI = 14;
    private static final Measurement PUNCTUAL = new Measurement(20, 0, 0, false);

    private final CellConfig cell =
            Cells.with(new UeConfig(RNTI, 1, new SrConfig(1, 8), new CqiConfig(5, 11, null, true), null));
    private final Grid grid = new Grid(GridRegion.full(25, CyclicPrefix.NORMAL));

    /** TTI 15 is an SRS subframe, so shortened. The points are those of TS 36.211 Table 5.4.1-1. */
    @ParameterizedTest
    @CsvSource({"12, 0, A, -1, 0", "12, 7, N, 1, 0", "15, 9, AN, 0, 1", "15, 16, NA, 0, -1", "17, 3, AA, -1, 0"})
    void anAckLandsOnItsPointAndInItsMarkedCell(int tti, int cce, String ack, float re, float im) {
        SubframePlan plan = send(tti, cce, ack);

        ControlView view = view(plan, heard(UciKind.ACK, ack));

        assertThat(view.points()).singleElement().satisfies(point -> {
            assertThat(point.ack()).isEqualTo(ack);
            assertThat(point.re()).isCloseTo(re, within(1e-4f));
            assertThat(point.im()).isCloseTo(im, within(1e-4f));
        });
        assertThat(view.maps()).singleElement().satisfies(map -> {
            assertThat(map.rows()).hasSize(3).allSatisfy(ControlProbeTest::assertLitOnlyWhereHeard);
            assertThat(map.rows()).flatMap(Row::expected).hasSize(1).allMatch(Expected::heard);
        });
    }

    @Test
    void aUeThatKeepsItsSrToItselfIsMarkedInTwoPlacesAndHeardInOne() {
        SubframePlan plan = send(SR_TTI, 2, "A");

        ControlView view =
                view(plan, heard(UciKind.ACK, "A"), Uci.unmeasured(RNTI, UciKind.SR, new UciValue.Request(false)));

        assertThat(view.maps().get(0).rows())
                .allSatisfy(ControlProbeTest::assertLitOnlyWhereHeard)
                .flatMap(Row::expected)
                .map(one -> one.resource() + " " + one.heard())
                .containsExactlyInAnyOrder("ACK true", "SR false");
    }

    @Test
    void anAckOnThePuschIsNoPointAndLeavesItsResourceUnheard() {
        var grant = new PuschGrant(RNTI, 5, 3, 0, 0, true, 0);
        var plan = new SubframePlan(12, send(12, 0, "A").assignments(), List.of(), List.of(grant));

        ControlView view = view(plan, heard(UciKind.ACK, "A").on(UplinkChannel.PUSCH));

        assertThat(view.points()).isEmpty();
        assertThat(view.maps().get(0).rows()).flatMap(Row::expected).hasSize(1).noneMatch(Expected::heard);
    }

    @Test
    void aReportIsTenQpskPointsEvenWithAnAckOnItsPilot() {
        SubframePlan plan = send(CQI_TTI, 2, "A");

        ControlView view = view(plan, heard(UciKind.ACK, "A"), heard(UciKind.CQI, "9"));

        assertThat(view.points()).hasSize(10).allSatisfy(point -> {
            assertThat(point.resource()).isEqualTo(Resource.REPORT);
            assertThat(Math.abs(point.re())).isCloseTo(0.7071f, within(1e-3f));
            assertThat(Math.abs(point.im())).isCloseTo(0.7071f, within(1e-3f));
        });
        assertThat(view.maps().get(0).rows()).singleElement().satisfies(row -> {
            assertThat(row.cover()).isEqualTo(Row.NO_COVER);
            assertLitOnlyWhereHeard(row);
        });
    }

    @ParameterizedTest
    @ValueSource(floats = {0, Float.MAX_VALUE, Float.POSITIVE_INFINITY, Float.NaN})
    void anySamplesGiveFiniteLevelsAndStayAsTheyAre(float value) {
        SubframePlan plan = send(12, 0, "A");
        Arrays.fill(grid.re(), value);
        Arrays.fill(grid.im(), value);

        ControlView view = view(plan, heard(UciKind.ACK, "A"));

        assertThat(view.maps().get(0).rows()).flatMap(Row::powerDb).hasSize(36).allMatch(Float::isFinite);
        assertThat(Spectrum.of(12, 0, 2, grid).powerDb()).allMatch(Float::isFinite);
        assertThat(grid.re()).containsOnly(value);
    }

    @Test
    void aLostSubframeHasNoPicture() {
        ControlView view = new ControlProbe(cell).view(send(12, 0, "A"), List.of(), new SubframeUci(12, List.of()));

        assertThat(view.maps()).isEmpty();
    }

    @Test
    void theSpectrumShowsTheTwoRbsOfAChannelAtHalfItsPower() {
        send(12, 0, "A");

        List<Float> levels = Spectrum.of(12, 0, 2, grid).powerDb();

        assertThat(IntStream.range(0, levels.size()).filter(bin -> levels.get(bin) > -100))
                .containsExactly(0, 1, 2, 3, 96, 97, 98, 99);
        assertThat(levels.get(0)).isCloseTo(-3.01f, within(0.01f));
    }

    private static void assertLitOnlyWhereHeard(Row row) {
        List<Integer> heard = row.expected().stream()
                .filter(Expected::heard)
                .map(Expected::shift)
                .toList();
        for (int shift = 0; shift < 12; shift++) {
            if (heard.contains(shift)) {
                assertThat(row.powerDb().get(shift)).isCloseTo(0, within(0.01f));
            } else {
                assertThat(row.powerDb().get(shift)).isLessThan(-100);
            }
        }
    }

    private SubframePlan send(int tti, int cce, String ack) {
        var plan = new SubframePlan(tti, List.of(new Assignment(tti - 4, RNTI, cce, ack.length(), 0)), List.of());
        var rules = new CollisionRules(cell);
        UeOccasion occasion = new Occasions(cell).at(plan).get(0);
        int bits = ((UciValue.Ack) UciValue.parse(UciKind.ACK, ack)).bits();
        new PucchTransmitter(cell.carrier())
                .transmit(
                        rules.format(occasion, rules.resolve(occasion, true, false), 1),
                        tti == CQI_TTI ? 9 : 0,
                        bits,
                        tti,
                        grid);
        return plan;
    }

    private ControlView view(SubframePlan plan, Uci... rows) {
        return new ControlProbe(cell).view(plan, List.of(grid), new SubframeUci(plan.tti(), List.of(rows)));
    }

    private static Uci heard(UciKind kind, String value) {
        return new Uci(RNTI, kind, UciValue.parse(kind, value), PUNCTUAL);
    }
}
