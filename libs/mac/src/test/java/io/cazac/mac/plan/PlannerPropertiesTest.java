package io.cazac.mac.plan;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.config.UeSpan;
import io.cazac.mac.internal.UeStay;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.layout.Layouts;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Over random joins and leaves, no two UEs share a resource in a subframe, and SRS keeps off the PUCCH region. */
@PropertyDefaults(tries = 30, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
@StatisticsReport(onFailureOnly = true)
class PlannerPropertiesTest {
    @Property(seed = "1")
    void shouldKeepUesApartInLte(
            @ForAll("lteCells") CellConfig template,
            @ForAll @IntRange(max = 1) int persistentEdgeRbs,
            @ForAll("changes") List<Change> changes) {
        joinAndLeave(template, persistentEdgeRbs, changes);
    }

    @Property(seed = "2")
    void shouldKeepUesApartInThePatentsLayouts(
            @ForAll("patentCells") CellConfig template,
            @ForAll @IntRange(max = 1) int persistentEdgeRbs,
            @ForAll("changes") List<Change> changes) {
        joinAndLeave(template, persistentEdgeRbs, changes);
    }

    @Property(seed = "3")
    void shouldPlanAFixedLoadOrRefuseIt(@ForAll("cells") CellConfig template, @ForAll("changes") List<Change> changes) {
        List<UeRequest> ues = new ArrayList<>();
        changes.forEach(change -> ues.addAll(change.joiners(ues.size() + 1)));
        Planner planner = new Planner(template, 0);

        if (fits(planner, ues)) {
            CellConfig cell = planner.plan(ues);
            PlanCheck.check(cell, ues, 0);
            assertThat(planner.plan(ues)).isEqualTo(cell);
        } else {
            assertThatThrownBy(() -> planner.plan(ues)).isInstanceOf(LoadRefusedException.class);
        }
    }

    @Property(seed = "4", tries = 15)
    void shouldPlanForThePeakOfUesThatComeAndGo(@ForAll("cells") CellConfig template, @ForAll long seed) {
        CellTimeline ues = randomStays(template, new SplittableRandom(seed));
        UeRequest usual = UeRequest.of(1, 10, 20, 40);
        List<Long> changeTtis =
                LongStream.rangeClosed(0, 8).map(step -> 100 * step).boxed().toList();
        int peak = changeTtis.stream()
                .mapToInt(tti -> ues.at(tti).ues().size())
                .max()
                .orElseThrow();
        List<UeRequest> peakLoad =
                IntStream.rangeClosed(1, peak).mapToObj(usual::withRnti).toList();
        Planner planner = new Planner(template, 0);
        if (!fits(planner, peakLoad)) {
            assertThatThrownBy(() -> planner.planOverTime(ues, ue -> usual))
                    .hasMessageStartingWith("at the peak, " + peak);
            return;
        }

        CellTimeline planned = planner.planOverTime(ues, ue -> usual);

        assertThat(planned.common()).isEqualTo(planner.plan(peakLoad).withUes(List.of()));
        assertThat(planned.spans().stream().map(span -> span.ue().sr()).distinct())
                .hasSize(peak);
        for (UeStay stay : UeStay.allOf(planned)) {
            assertThat(stay.spans().stream().map(span -> resourcesOf(span.ue())).distinct())
                    .hasSize(1);
        }
        for (long tti : changeTtis) {
            List<UeRequest> present = ues.at(tti).ues().stream()
                    .map(ue -> new UeRequest(ue.rnti(), ue.transmissionMode(), 10, 20, 40, false, false))
                    .toList();
            PlanCheck.check(planned.at(tti), present, 0);
        }
    }

    /** Each of 60 RNTIs has two spans, which adjoin or have a gap. */
    private static CellTimeline randomStays(CellConfig template, SplittableRandom random) {
        List<UeSpan> spans = new ArrayList<>();
        for (int rnti = 1; rnti <= 60; rnti++) {
            long fromTti = 100L * random.nextInt(4);
            for (int entry = 0; entry < 2; entry++) {
                long untilTti = fromTti + 100L * random.nextInt(1, 3);
                spans.add(new UeSpan(new UeConfig(rnti, random.nextInt(1, 5), null, null, null), fromTti, untilTti));
                fromTti = untilTti + 100L * random.nextInt(2);
            }
        }
        return new CellTimeline(template.withLayouts(Layouts.LTE), spans);
    }

    private static List<Object> resourcesOf(UeConfig ue) {
        CqiConfig cqi = requireNonNull(ue.cqi());
        return List.of(requireNonNull(ue.sr()), cqi.resourceIndex(), cqi.occasions(), requireNonNull(ue.srs()));
    }

    private static void joinAndLeave(CellConfig template, int persistentEdgeRbs, List<Change> changes) {
        CellConfig cell = template;
        List<UeRequest> ues = List.of();
        int nextRnti = 1;
        for (Change change : changes) {
            List<UeRequest> next = new ArrayList<>(ues);
            next.removeIf(ue -> ue.rnti() % change.everyNthLeaves == 0);
            next.addAll(change.joiners(nextRnti));
            nextRnti += change.count;
            Planner planner = new Planner(cell, persistentEdgeRbs);
            if (fits(planner, next)) {
                ues = next;
                cell = planner.replan(ues);
                PlanCheck.check(cell, ues, persistentEdgeRbs);
            }
        }
    }

    /** Also makes sure that the property does not hold merely because nothing fits. */
    private static boolean fits(Planner planner, List<UeRequest> ues) {
        boolean fits = planner.fits(ues);
        Statistics.collect(fits);
        Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 40));
        return fits;
    }

    @Provide
    Arbitrary<CellConfig> cells() {
        return Arbitraries.oneOf(List.of(lteCells(), patentCells()));
    }

    @Provide
    Arbitrary<CellConfig> lteCells() {
        return Combinators.combine(bandwidths(), Arbitraries.of(CyclicPrefix.class), Arbitraries.of(1, 2, 3))
                .as(PlannerPropertiesTest::template);
    }

    @Provide
    Arbitrary<CellConfig> patentCells() {
        return Combinators.combine(bandwidths(), Arbitraries.of(LayoutChoice.names()), Arbitraries.of(1, 2, 3))
                .as((rbs, name, spacing) -> {
                    LayoutChoice choice = LayoutChoice.named(List.of(name));
                    return choice.applyTo(template(rbs, choice.prefix(), spacing));
                });
    }

    @Provide
    Arbitrary<List<Change>> changes() {
        Arbitrary<UeRequest> kinds = Combinators.combine(
                        Arbitraries.of(1, 3, 4),
                        Arbitraries.of(0, 2, 5, 10, 10, 20, 40, 80),
                        Arbitraries.of(0, 5, 10, 20, 32, 40, 80, 128, 160),
                        Arbitraries.of(0, 5, 10, 20, 40, 80, 320),
                        Arbitraries.of(false, false, true),
                        Arbitraries.of(false, true))
                .as((mode, sr, cqi, srs, fast, weak) -> new UeRequest(1, mode, sr, cqi, srs, fast, weak));
        return Combinators.combine(kinds, Arbitraries.of(0, 1, 2, 5, 13, 30), Arbitraries.of(2, 3, 7, 1000))
                .as(Change::new)
                .list()
                .ofSize(6);
    }

    private static Arbitrary<Integer> bandwidths() {
        return Arbitraries.of(6, 15, 25, 50, 75, 100);
    }

    private static CellConfig template(int rbs, CyclicPrefix prefix, int spacing) {
        return Planner.template(Carrier.of(1, rbs, prefix), Downlink.of(2, rbs), spacing);
    }

    /** Some UEs leave, and {@code count} of one kind join. */
    record Change(UeRequest kind, int count, int everyNthLeaves) {
        List<UeRequest> joiners(int firstRnti) {
            return IntStream.range(firstRnti, firstRnti + count)
                    .mapToObj(kind::withRnti)
                    .toList();
        }
    }
}
