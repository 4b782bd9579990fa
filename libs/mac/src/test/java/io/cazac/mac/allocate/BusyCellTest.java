package io.cazac.mac.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.allocate.ToyCell.Step;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Periodicity;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.pucch.PucchChannel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules that hold in every subframe, whatever the band and the layout. */
class BusyCellTest {
    private static final int SUBFRAMES = 1000;

    /** Far more than anything waits in these cells, unless it is starved. */
    private static final int PATIENCE_MS = 150;

    private static final List<Named<ToyCell>> CELLS = List.of(
            run(6), run(25), run(100), run(25, "mixed-guard-1"), run(25, "mixed-guard-3"), run(25, "sr-spread-7"));

    static List<Named<ToyCell>> cells() {
        return CELLS;
    }

    @ParameterizedTest
    @MethodSource("cells")
    void shouldRepeatEachFailedCodewordOnItsProcessAsItWasSent(ToyCell cell) {
        Map<List<Integer>, Long> owedSince = new HashMap<>();
        Map<List<Integer>, List<Integer>> lastShape = new HashMap<>();
        int repeats = 0;
        for (Step step : cell.steps) {
            for (HarqOutcome outcome : step.harq().outcomes()) {
                if (outcome.action() == HarqAction.RETRANSMIT) {
                    owedSince.put(
                            List.of(outcome.rnti(), outcome.harqProcess(), outcome.codeword()),
                            step.uci().tti());
                }
            }
            for (DownlinkAssignment sent : step.decisions().assignments()) {
                for (int codeword = 0; codeword < sent.codewords().size(); codeword++) {
                    List<Integer> key =
                            List.of(sent.assignment().rnti(), sent.assignment().harqProcess(), codeword);
                    List<Integer> shape = List.of(
                            sent.rbCount(), sent.codewords().get(codeword).mcs());
                    List<Integer> before = lastShape.put(key, shape);
                    boolean owed = owedSince.remove(key) != null;
                    assertThat(sent.codewords().get(codeword).retransmission()).isEqualTo(owed);
                    if (owed) {
                        assertThat(shape).isEqualTo(before);
                        repeats++;
                    }
                }
            }
            assertThat(owedSince.values()).allMatch(since -> step.uci().tti() - since < PATIENCE_MS);
        }
        assertThat(repeats).isGreaterThan(SUBFRAMES / 5);
    }

    @ParameterizedTest
    @MethodSource("cells")
    void shouldAnswerEverySrWithAGrantAndSendNoOther(ToyCell cell) {
        Map<Integer, Long> askedAt = new HashMap<>();
        for (Step step : cell.steps) {
            for (Uci row : step.uci().results()) {
                if (row.value().equals(new UciValue.Request(true))) {
                    askedAt.putIfAbsent(row.rnti(), step.uci().tti());
                }
            }
            step.decisions()
                    .grants()
                    .forEach(grant -> assertThat(askedAt.remove(grant.rnti())).isNotNull());
            assertThat(askedAt.values()).allMatch(since -> step.uci().tti() - since < PATIENCE_MS);
        }
        assertThat(cell.grants()).hasSizeGreaterThan(SUBFRAMES / 5);
    }

    @ParameterizedTest
    @MethodSource("cells")
    void shouldKeepGrantsOffAcksRanksThePucchAndEachOther(ToyCell cell) {
        for (Step step : cell.steps) {
            Decisions decisions = step.decisions();
            BitSet taken = new BitSet();
            int edgeRbs = step.cell().controlEdgeRbs();
            for (UplinkGrant grant : decisions.grants()) {
                Periodicity ranks = step.cell().ue(grant.rnti()).riOccasions();
                assertThat(ranks != null && ranks.includes(decisions.uplinkTti()))
                        .isFalse();
                assertThat(decisions.plan().assignments()).noneMatch(sent -> sent.rnti() == grant.rnti());
                take(
                        taken,
                        grant.firstRb() - edgeRbs,
                        grant.rbCount(),
                        step.cell().carrier().bandwidthRbs() - 2 * edgeRbs);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cells")
    void shouldGiveEachPdcchFreeCcesOfItsSearchSpaceAndEachPdschFreeRbs(ToyCell cell) {
        for (Step step : cell.steps) {
            CellConfig config = step.cell();
            BitSet cces = new BitSet();
            BitSet rbs = new BitSet();
            for (DownlinkAssignment sent : step.decisions().assignments()) {
                Assignment assignment = sent.assignment();
                takeCces(cces, step, assignment.rnti(), assignment.cce(), sent.aggregationLevel());
                take(rbs, sent.firstRb(), sent.rbCount(), config.downlink().bandwidthRbs());
                assertThat(config.resources().allowsAck(config.pucch().firstDynamicAck() + assignment.cce()))
                        .isTrue();
            }
            step.decisions()
                    .grants()
                    .forEach(grant -> takeCces(cces, step, grant.rnti(), grant.cce(), grant.aggregationLevel()));
        }
    }

    @ParameterizedTest
    @MethodSource("cells")
    void shouldStarveNoUe(ToyCell cell) {
        assertThat(cell.assignments().stream()
                        .map(DownlinkAssignment::assignment)
                        .filter(sent -> sent.tti() > SUBFRAMES / 4)
                        .map(Assignment::rnti)
                        .distinct())
                .hasSize(30);
    }

    @ParameterizedTest
    @MethodSource("cells")
    void shouldGiveAFastUesAckAShiftOfItsOwn(ToyCell cell) {
        for (Step step : cell.steps.subList(SUBFRAMES / 2, SUBFRAMES)) {
            List<List<Integer>> places = new ArrayList<>();
            List<List<Integer>> fastPlaces = new ArrayList<>();
            for (Assignment sent : step.plan().assignments()) {
                PucchChannel ack =
                        step.cell().resources().ack(step.cell().pucch().firstDynamicAck() + sent.cce());
                Stream.of(0, 1)
                        .map(slot -> List.of(ack.rbIndex(), slot, ack.code(slot).shift()))
                        .forEach(cces -> {
                            places.add(cces);
                            if (cell.ue(sent.rnti()).fast) {
                                fastPlaces.add(cces);
                            }
                        });
            }
            fastPlaces.forEach(cces -> assertThat(places).containsOnlyOnce(cces));
        }
    }

    private static void takeCces(BitSet taken, Step step, int rnti, int cce, int level) {
        int cceCount = step.cell().cceCount();
        assertThat(SearchSpace.candidates(rnti, step.decisions().tti(), level, cceCount))
                .contains(cce);
        take(taken, cce, level, cceCount);
    }

    private static void take(BitSet taken, int first, int count, int size) {
        assertThat(count).isPositive();
        assertThat(first).isBetween(0, size - count);
        assertThat(taken.get(first, first + count).isEmpty()).isTrue();
        taken.set(first, first + count);
    }

    private static Named<ToyCell> run(int rbs, String... layouts) {
        ToyCell cell = Loads.busy(Loads.template(rbs, layouts));
        cell.run(SUBFRAMES);
        return Named.of(rbs + " RBs " + List.of(layouts), cell);
    }
}
