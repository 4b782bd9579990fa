package io.cazac.mac.plan;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.layout.SrCovers;
import io.cazac.phy.layout.SrLayout;
import io.cazac.phy.layout.SrRbs;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsUeConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlannerTest {
    @Test
    void shouldFitFourHundredAndTwentyUesInSevenRbs() {
        List<UeRequest> ues = ues(420, 10, 40, 80);

        CellConfig cell = new Planner(template(50), 0).plan(ues);

        PlanCheck.check(cell, ues, 0);
        // 11 reports at 6 an RB, and 42 SRs and 43 ACKs at 18 an RB.
        assertThat(cell.controlRbs()).isEqualTo(2 + 5);
        assertThat(cell.ues()).allSatisfy(ue -> {
            assertThat(requireNonNull(ue.sr()).resourceIndex())
                    .isLessThan(cell.pucch().firstDynamicAck());
            assertThat(requireNonNull(ue.cqiOccasions()).meets(requireNonNull(ue.srOccasions())))
                    .isFalse();
            assertThat(requireNonNull(ue.cqiOccasions()).meets(requireNonNull(ue.srsOccasions())))
                    .isFalse();
        });
    }

    /** 25 RBs have 21 CCEs, so their ACKs need one RB and three channels of another. */
    @ParameterizedTest
    @CsvSource({"1, 2, true", "2, 2, true", "6, 3, false", "7, 3, true", "12, 4, false"})
    void shouldOpenTheMixedRbOnlyWhereItSavesOne(int reportsInASubframe, int rbs, boolean mixed) {
        CellConfig cell = new Planner(template(25), 0).plan(ues(10 * reportsInASubframe, 0, 10, 0));

        assertThat(cell.controlRbs()).isEqualTo(rbs);
        assertThat(cell.pucch().mixedShifts() > 0).isEqualTo(mixed);
    }

    @ParameterizedTest
    @CsvSource({"2, 6", "3, 4", "4, 3", "6, 2"})
    void shouldSpreadReportsAsFarAsTheirRbAllows(int reportsInASubframe, int gap) {
        // With 11 SRs, the 43 ACKs fill three RBs exactly, so no mixed RB is opened.
        List<UeRequest> ues = new ArrayList<>(ues(10 * reportsInASubframe, 0, 10, 0));
        IntStream.range(0, 110).forEach(i -> ues.add(UeRequest.of(1000 + i, 10, 0, 0)));

        CellConfig cell = new Planner(template(50), 0).plan(ues);

        List<Integer> shifts = cell.ues().stream()
                .filter(ue -> ue.cqi() != null && ue.cqi().occasions().offset() == 0)
                .map(ue -> cell.resources()
                        .report(requireNonNull(ue.cqi()).resourceIndex())
                        .even()
                        .shift())
                .sorted()
                .toList();
        assertThat(shifts).hasSize(reportsInASubframe);
        for (int i = 0; i < shifts.size(); i++) {
            assertThat(Math.floorMod(shifts.get((i + 1) % shifts.size()) - shifts.get(i), 12))
                    .isEqualTo(gap);
        }
    }

    @Test
    void shouldGiveWeakUesNarrowHoppingBandsAndStrongOnesTheWhole() {
        List<UeRequest> ues = ues(20, 10, 20, 20).stream()
                .map(ue -> ue.withTraits(false, ue.rnti() % 2 == 0))
                .toList();

        CellConfig cell = new Planner(template(50), 0).plan(ues);

        for (UeConfig ue : cell.ues()) {
            SrsUeConfig srs = requireNonNull(ue.srs());
            assertThat(requireNonNull(cell.srs()).tree(50).rbCount(srs.bandwidth()))
                    .isEqualTo(ue.rnti() % 2 == 0 ? 4 : 40);
            assertThat(srs.hoppingBandwidth()).isZero();
        }
    }

    @Test
    void shouldTakeANarrowerTreeAsThePucchGrows() {
        assertThat(srsOf(template(50), 20).tree(50).rbCount(0)).isEqualTo(40);
        assertThat(srsOf(template(50), 400).tree(50).rbCount(0)).isEqualTo(36);
    }

    @Test
    void shouldKeepTheTreeAndCutItWhereTheCellTruncates() {
        SrsCellConfig quiet = srsOf(template(50, "srs-truncated"), 20);
        SrsCellConfig busy = srsOf(template(50, "srs-truncated"), 400);

        assertThat(busy.bandwidthConfig()).isEqualTo(quiet.bandwidthConfig());
        assertThat(requireNonNull(busy.truncation()).reservedEdgeRbs())
                .isGreaterThan(requireNonNull(quiet.truncation()).reservedEdgeRbs());
    }

    @Test
    void shouldMoveNobodyWhenAUeJoinsOrLeavesAndTheRegionsStay() {
        CellConfig before = new Planner(template(25), 0).replan(ues(30, 10, 20, 40));
        List<UeRequest> next = new ArrayList<>(ues(31, 10, 20, 40));
        next.remove(0);

        CellConfig after = new Planner(before, 0).replan(next);

        assertThat(after.ues().subList(0, 29)).isEqualTo(before.ues().subList(1, 30));
    }

    static List<String> layoutNames() {
        return LayoutChoice.names();
    }

    @ParameterizedTest
    @MethodSource("layoutNames")
    void shouldPlanForEachLayout(String name) {
        List<UeRequest> ues = ues(120, 10, 20, 40).stream()
                .map(ue -> ue.withTraits(ue.rnti() % 6 == 0, ue.rnti() % 5 == 0))
                .toList();

        CellConfig cell = new Planner(template(50, name), 0).plan(ues);

        PlanCheck.check(cell, ues, 0);
        assertThat(LayoutChoice.of(cell)).isNotEqualTo(LayoutChoice.named(List.of()));
    }

    @Test
    void shouldPutFastUesOnTheirOwnRbOfHighDopplerCoversAndSrsInOtherSubframes() {
        List<UeRequest> ues = ues(100, 10, 0, 40).stream()
                .map(ue -> ue.withTraits(ue.rnti() % 2 == 0, false))
                .toList();

        CellConfig cell = new Planner(template(25, "sr-spread-7"), 0).plan(ues);

        assertThat(cell.layouts().fastSr()).isEqualTo(new SrRbs(SrLayout.SPREAD_6_REPEAT, 1, SrCovers.HALF));
        for (UeConfig ue : cell.ues()) {
            PucchChannel channel = cell.resources().sr(requireNonNull(ue.sr()).resourceIndex());
            boolean fast = ue.rnti() % 2 == 0;
            assertThat(channel.layout().name()).isEqualTo(fast ? "sr-spread-6-repeat" : "sr-spread-7");
            assertThat(UeRequest.of(ue, cell).fast()).isEqualTo(fast);
            assertThat(ue.sr().occasions().subframes()).noneMatch(requireNonNull(cell.srs())::isSrsSubframe);
        }
    }

    @Test
    void shouldSayWhatWouldMakeALoadFit() {
        Planner planner = new Planner(template(6), 0);

        assertThatThrownBy(() -> planner.plan(ues(420, 10, 40, 80)))
                .isInstanceOf(LoadRefusedException.class)
                .hasMessage("420 UEs do not fit in 6 RBs; any one of these would fit: 150 UEs, a bandwidth of 15 RBs");
        assertThat(planner.fits(ues(150, 10, 40, 80))).isTrue();
        assertThat(planner.fits(ues(151, 10, 40, 80))).isFalse();
    }

    @Test
    void shouldRefuseTwoUesOfOneRnti() {
        List<UeRequest> twins = List.of(UeRequest.of(70, 10, 0, 0), UeRequest.of(70, 20, 0, 0));

        assertThatThrownBy(() -> new Planner(template(25), 0).plan(twins)).hasMessage("rnti 70 is given to two UEs");
    }

    @Test
    void shouldMapTheRbsAndCountTheOverhead() {
        CellConfig cell = new Planner(template(15), 1).plan(ues(60, 10, 10, 0));

        assertThat(new RbMap(cell, 1).lines())
                .contains("slot 0  CP...........PB", "slot 1  BP...........PC", "PUCCH     13.3 %  2 of 15 RBs");
    }

    private static SrsCellConfig srsOf(CellConfig template, int ueCount) {
        return requireNonNull(
                new Planner(template, 0).plan(ues(ueCount, 10, 10, 160)).srs());
    }

    private static CellConfig template(int rbs, String... layouts) {
        LayoutChoice choice = LayoutChoice.named(List.of(layouts));
        CyclicPrefix prefix = choice.prefix();
        return choice.applyTo(Planner.template(Carrier.of(1, rbs, prefix), Downlink.of(1, rbs), 2));
    }

    private static List<UeRequest> ues(int count, int srMs, int cqiMs, int srsMs) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(rnti -> UeRequest.of(rnti, srMs, cqiMs, srsMs))
                .toList();
    }
}
