package io.cazac.mac.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.Cells;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ShadowAllocatorTest {
    private static final CellConfig CELL = Cells.with(UeConfig.ackOnly(70));
    private static final Uci LATE_SR =
            new Uci(70, UciKind.SR, new UciValue.Request(true), new Measurement(3, 3.4, 0, false));

    @Test
    void shouldDecideOnEverySubframeOnceEvenIfThereIsOnlyOne() {
        List<Decisions> decisions = run(1, SubframePlan::empty, tti -> List.of(LATE_SR));

        assertThat(decisions).singleElement().satisfies(sent -> {
            assertThat(sent.tti()).isEqualTo(4);
            assertThat(sent.grants()).hasSize(1);
            assertThat(sent.advances()).containsExactly(new TimingAdvance(70, 7));
        });
        assertThat(run(30, SubframePlan::empty, tti -> List.of()))
                .map(Decisions::heardTti)
                .isEqualTo(LongStream.range(0, 30).boxed().toList());
    }

    @Test
    void shouldHoldAGrantBackWhileTheScheduleHasTheUeAcknowledgeOrSendData() {
        IntFunction<SubframePlan> plans = tti -> switch (tti) {
            case 8, 9 -> new SubframePlan(tti, List.of(new Assignment(tti - 4, 70, 0, 1, 0)), List.of());
            case 10 -> new SubframePlan(tti, List.of(), List.of(70));
            default -> SubframePlan.empty(tti);
        };

        List<Decisions> decisions = run(20, plans, tti -> tti == 0 ? List.of(LATE_SR) : List.of());

        assertThat(decisions)
                .filteredOn(sent -> !sent.grants().isEmpty())
                .map(Decisions::uplinkTti)
                .containsExactly(11L);
    }

    @Test
    void shouldCorrectAUeThatStaysLateOnlyOnce() {
        List<Decisions> decisions = run(500, SubframePlan::empty, tti -> List.of(LATE_SR));

        assertThat(decisions).flatMap(Decisions::advances).containsExactly(new TimingAdvance(70, 7));
    }

    @Test
    void shouldGrantNothingToAUeThatHasLeft() {
        var allocator = new ShadowAllocator(CELL);
        assertThat(allocator.observe(SubframePlan.empty(0), new SubframeUci(0, List.of(LATE_SR))))
                .isEmpty();

        allocator.reconfigure(Cells.with());

        assertThat(allocator.finish()).flatMap(Decisions::grants).isEmpty();
    }

    @Test
    void shouldDecideAlikeWhenRestoredInEverySubframe() {
        ToyCell recorded = Loads.busy(Loads.template(25));
        recorded.run(200);
        CellConfig cell = recorded.steps.get(0).cell();
        var steady = new ShadowAllocator(cell);
        var restored = new ShadowAllocator(cell);

        for (ToyCell.Step step : recorded.steps) {
            restored = ShadowAllocator.restore(cell, restored.snapshot());
            assertThat(restored.observe(step.plan(), step.uci())).isEqualTo(steady.observe(step.plan(), step.uci()));
        }
        assertThat(restored.finish()).hasSize(ShadowAllocator.LAG).isEqualTo(steady.finish());
    }

    @Test
    void shouldTakeReportsButNoPowerFromThePuschEvenWhenRestored() {
        var loud = new Uci(70, UciKind.CQI, new UciValue.Index(12), new Measurement(25, 0, 0, false));
        var allocator = new ShadowAllocator(CELL);
        List<Decisions> decisions = new ArrayList<>();
        for (int tti = 0; tti < 40; tti++) {
            allocator = ShadowAllocator.restore(CELL, allocator.snapshot());
            Uci row = tti < 30 ? loud.on(UplinkChannel.PUSCH) : LATE_SR;
            decisions.addAll(allocator.observe(SubframePlan.empty(tti), new SubframeUci(tti, List.of(row))));
        }

        assertThat(decisions).flatMap(Decisions::powerCommands).isEmpty();
        assertThat(decisions).flatMap(Decisions::grants).isNotEmpty().allMatch(grant -> grant.aggregationLevel() == 1);
        assertThat(run(30, SubframePlan::empty, tti -> List.of(loud)))
                .flatMap(Decisions::powerCommands)
                .isNotEmpty();
    }

    private static List<Decisions> run(int subframes, IntFunction<SubframePlan> plans, IntFunction<List<Uci>> rows) {
        var allocator = new ShadowAllocator(CELL);
        List<Decisions> decisions = new ArrayList<>();
        for (int tti = 0; tti < subframes; tti++) {
            decisions.addAll(allocator.observe(plans.apply(tti), new SubframeUci(tti, rows.apply(tti))));
        }
        decisions.addAll(allocator.finish());
        return decisions;
    }
}
