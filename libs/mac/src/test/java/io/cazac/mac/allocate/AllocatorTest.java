package io.cazac.mac.allocate;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.plan.LoadRefusedException;
import io.cazac.mac.plan.Planner;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocatorTest {
    @ParameterizedTest
    @CsvSource({"1, 0, 8", "4, 4, 4", "7, 11, 2", "9, 15, 2", "12, 22, 1", "15, 27, 1"})
    void shouldSuitTheMcsAndTheAggregationLevelToTheCqi(int cqi, int mcs, int level) {
        ToyCell cell = Loads.quiet(1);
        cell.ue(1).cqi = cqi;
        cell.run(30);

        DownlinkAssignment sent = cell.send(100).assignments().get(0);

        assertThat(sent.codewords()).containsExactly(new DownlinkAssignment.Codeword(mcs, false));
        assertThat(sent.aggregationLevel()).isEqualTo(level);
        assertThat(Mcs.downlinkBits(mcs, sent.rbCount())).isGreaterThanOrEqualTo(800);
        assertThat(Mcs.downlinkBits(mcs, sent.rbCount() - 1)).isLessThan(800);
        cell.run(30);
        assertThat(cell.assignments()).hasSize(1);
    }

    @Test
    void shouldSendTwoCodewordsAtRankTwoAndNothingAtCqiZero() {
        ToyCell cell = Loads.quiet(2);
        cell.ue(1).cqi = 0;
        cell.ue(2).rank = 2;
        cell.run(60);

        assertThat(cell.send(100).assignments()).singleElement().satisfies(sent -> {
            assertThat(sent.assignment().rnti()).isEqualTo(2);
            assertThat(sent.codewords()).hasSize(2);
        });
    }

    @Test
    void shouldRepeatAMissedAssignmentAtOnceOnMoreCcesAndDropItAfterTheFourthAttempt() {
        ToyCell cell = Loads.quiet(1);
        cell.ue(1).missRate = 1;
        cell.run(30);

        long first = cell.send(100).tti();
        cell.run(60);

        assertThat(cell.assignments())
                .map(sent -> sent.assignment().tti() - first)
                .containsExactly(0L, 8L, 16L, 24L);
        assertThat(cell.assignments()).map(DownlinkAssignment::aggregationLevel).containsExactly(2, 4, 4, 4);
        assertThat(cell.steps.stream()
                        .flatMap(step -> step.harq().outcomes().stream())
                        .map(HarqOutcome::action))
                .endsWith(HarqAction.DROP);
    }

    /** Where channels stand still, proportional fairness gives each UE the same share of the RBs, and not of the bits. */
    @Test
    void shouldShareTheBandEquallyAmongFullQueues() {
        ToyCell cell = Loads.quiet(20);
        IntStream.rangeClosed(1, 20).forEach(rnti -> cell.ue(rnti).cqi = 7 + rnti % 9);
        cell.run(30);
        cell.send(100_000_000);
        cell.run(999);

        int[] rbs = new int[20];
        cell.assignments().forEach(sent -> rbs[sent.assignment().rnti() - 1] += sent.rbCount());

        assertThat(Arrays.stream(rbs)).allSatisfy(share -> assertThat(share).isCloseTo(50 * 1000 / 20, within(150)));
    }

    @Test
    void shouldGrantTheBestSoundedRbsAtTheirMcsUnlessToldToBeBlind() {
        ToyCell cell = Loads.quiet(1);
        cell.ue(1).bestRb = 21;
        cell.run(100);
        cell.ue(1).srRate = 1;
        cell.run(50);
        List<UplinkGrant> sounded = cell.grants();
        cell.set(new Policy(3, false, 0));
        cell.run(50);
        UplinkGrant blind = cell.grants().get(cell.grants().size() - 1);

        assertThat(sounded).hasSize(5).allSatisfy(grant -> {
            assertThat(grant.firstRb()).isEqualTo(21);
            assertThat(grant.mcs()).isEqualTo(Mcs.uplink(3 + 10 - 2));
        });
        assertThat(blind.firstRb()).isEqualTo(cell.allocator.cell().controlEdgeRbs());
        assertThat(blind.mcs()).isCloseTo(Mcs.uplink(3 - 2), within(1));
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "3.4, 20", "-2, -8", "20, 3", "1, -17"})
    void shouldBringTimingAndPowerToTheirTargetsAndThenKeepQuiet(double timingUs, double snrDb) {
        ToyCell cell = Loads.quiet(1);
        cell.ue(1).timingUs = timingUs;
        cell.ue(1).snrDb = snrDb;

        cell.run(1000);

        assertThat(cell.ue(1).timingUs).isCloseTo(0, within(TimingAdvance.STEP_US));
        assertThat(cell.ue(1).snrDb).isCloseTo(3, within(1.5));
        assertThat(cell.decisions().subList(300, 1000).stream()
                        .mapToInt(sent ->
                                sent.advances().size() + sent.powerCommands().size())
                        .sum())
                .isLessThan(5);
    }

    @Test
    void shouldFollowATimingThatDrifts() {
        ToyCell cell = Loads.quiet(1);
        for (int tti = 0; tti < 2000; tti++) {
            cell.ue(1).timingUs += 2e-3;
            cell.run(1);
            assertThat(cell.ue(1).timingUs).isCloseTo(0, within(0.8));
        }
    }

    @Test
    void shouldStopBoostingAUeThatStaysSilent() {
        ToyCell cell = Loads.quiet(1);
        cell.ue(1).snrDb = -100;

        cell.run(1000);

        assertThat(cell.ue(1).snrDb).isEqualTo(-100 + 4 * 3);
    }

    @Test
    void shouldApplyAJoinAndALeaveFromOneExactTti() {
        ToyCell cell = Loads.quiet(0);
        Decisions joined = cell.join(List.of(UeRequest.of(70, 1, 0, 0)));
        cell.run(20);
        Decisions left = cell.leave(70);
        cell.run(20);

        assertThat(joined.uplinkTti()).isEqualTo(joined.heardTti() + ToyCell.DELAY + 4);
        assertThat(cell.decisions()).filteredOn(sent -> sent.cell() != null).contains(joined, left);
        assertThat(cell.steps)
                .allSatisfy(step -> assertThat(step.uci().results().isEmpty())
                        .isEqualTo(step.uci().tti() < joined.uplinkTti()
                                || step.uci().tti() >= left.uplinkTti()));
    }

    @Test
    void shouldNotPassAUesFailuresOnToTheNextWithItsRnti() {
        ToyCell cell = Loads.quiet(1);
        cell.ue(1).nackRate = 1;
        cell.send(1000);
        cell.leave(1);
        cell.join(Loads.ues(1));

        cell.run(50);

        assertThat(cell.assignments()).hasSize(1);
    }

    @Test
    void shouldAdmitThoseThatFitAndRefuseTheRest() {
        ToyCell cell = new ToyCell(Planner.template(Carrier.of(1, 6, CyclicPrefix.NORMAL), Downlink.of(1, 6), 2));

        Decisions full = cell.join(IntStream.rangeClosed(1, 153)
                .mapToObj(rnti -> UeRequest.of(rnti, 10, 40, 80))
                .toList());
        Decisions needsTwoPorts = cell.join(List.of(new UeRequest(1, 4, 10, 40, 80, false, false)));

        assertThat(full.refused()).containsExactly(151, 152, 153);
        assertThat(requireNonNull(full.cell()).ues()).hasSize(150);
        assertThat(needsTwoPorts.refused()).containsExactly(1);
        assertThat(needsTwoPorts.cell()).isNull();
    }

    @Test
    void shouldMoveUesThatBecomeFastOrWeakAndMoveThemBack() {
        ToyCell cell = new ToyCell(Loads.template(50, "sr-spread-7"));
        cell.join(Loads.ues(3));
        cell.ue(1).fast = true;
        cell.ue(2).srsSnrDb = -9;
        cell.run(200);
        assertThat(requestsIn(cell.allocator.cell())).map(UeRequest::fast).containsExactly(true, false, false);
        assertThat(requestsIn(cell.allocator.cell())).map(UeRequest::weak).containsExactly(false, true, false);

        cell.ue(1).fast = false;
        cell.ue(2).srsSnrDb = 15;
        cell.run(800);
        assertThat(requestsIn(cell.allocator.cell())).isEqualTo(Loads.ues(3));
    }

    @Test
    void shouldKeepSrsAndGrantsOffPersistentRbs() {
        ToyCell cell = Loads.quiet(1);
        cell.ue(1).srRate = 1;

        CellConfig narrowed = requireNonNull(cell.set(new Policy(3, true, 8)).cell());
        cell.run(100);

        int firstFreeRb = narrowed.controlEdgeRbs() + 8;
        assertThat(requireNonNull(narrowed.srs()).tree(50).firstRb()).isGreaterThanOrEqualTo(firstFreeRb);
        assertThat(cell.grants()).isNotEmpty().allMatch(grant -> grant.firstRb() >= firstFreeRb);
        assertThatThrownBy(() -> cell.set(new Policy(3, true, 24))).isInstanceOf(LoadRefusedException.class);
    }

    @ParameterizedTest
    @CsvSource({"4, false", "4, true", "9, true"})
    void shouldDecideAlikeWhenRestoredInEverySubframe(int delay, boolean decodesPusch) {
        ToyCell steady = Loads.busy(new ToyCell(Loads.template(25), delay, decodesPusch));
        ToyCell restored = Loads.busy(new ToyCell(Loads.template(25), delay, decodesPusch));
        for (int tti = 0; tti < 400; tti++) {
            restored.allocator = Allocator.restore(restored.allocator.cell(), restored.allocator.snapshot());
            for (ToyCell cell : List.of(steady, restored)) {
                switch (tti) {
                    case 100 -> cell.leave(5);
                    case 102 -> cell.join(Loads.ues(5).subList(4, 5));
                    case 200 -> cell.set(new Policy(8, false, 1));
                    default -> cell.run(1);
                }
            }
        }

        assertThat(restored.decisions()).isEqualTo(steady.decisions());
    }

    @Test
    void shouldRefuseASnapshotThatIsCutOrOfAnotherVersion() {
        Allocator allocator = Loads.quiet(2).allocator;
        byte[] snapshot = allocator.snapshot();

        assertThatThrownBy(() -> Allocator.restore(allocator.cell(), Arrays.copyOf(snapshot, 40)))
                .hasMessage("the allocator's state ends early, at byte 40");
        snapshot[0] = 3;
        assertThatThrownBy(() -> Allocator.restore(allocator.cell(), snapshot))
                .hasMessage("the allocator's state has version 3; this release reads 1 to 2");
    }

    private static List<UeRequest> requestsIn(CellConfig cell) {
        return cell.ues().stream().map(ue -> UeRequest.of(ue, cell)).toList();
    }
}
