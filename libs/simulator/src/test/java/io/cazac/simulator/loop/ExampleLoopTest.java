package io.cazac.simulator.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.DownlinkAssignment;
import io.cazac.mac.allocate.TimingAdvance;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.harq.Feedback;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciValue;
import io.cazac.simulator.score.Figure;
import io.cazac.testing.Checkout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** What the allocator owes the UEs of examples/loop.yaml. */
class ExampleLoopTest {
    private static final LoopScenario SCENARIO =
            LoopScenario.read(Checkout.root().resolve("examples/loop.yaml"));
    private static final LocalLoop LOOP = new LocalLoop(SCENARIO);

    /** A retransmission or a grant is decided within this many subframes of the result that calls for it. */
    private static final int PATIENCE = 20;

    /** The subframes that a UE has to settle after it joins. */
    private static final int SETTLING = 300;

    @Test
    void theReceiverIsWithinLimitsAcrossEveryChangeOfConfiguration() {
        assertThat(LOOP.cells.stream().distinct().count()).isGreaterThan(30);
        assertThat(LOOP.cells).anyMatch(cell -> cell.ues().size() == 36);
        assertThat(LOOP.cells.get(SCENARIO.subframes() - 1).ues()).hasSize(28);
        assertThat(LOOP.score.get(Figure.MISSING).events()).isZero();
        assertThat(LOOP.score.overLimit()).as("%n%s%n", LOOP.score).isEmpty();
    }

    @Test
    void everyNackOrDtxLeadsToARetransmissionOrADrop() {
        List<HarqOutcome> failures = new ArrayList<>();
        for (SubframeHarq subframe : LOOP.outcomes) {
            for (HarqOutcome outcome : subframe.outcomes()) {
                if (outcome.feedback() != Feedback.ACK && stays(outcome.rnti(), subframe.tti())) {
                    failures.add(outcome);
                    boolean last = outcome.attempt() == SCENARIO.cell().maxHarqAttempts();
                    assertThat(outcome.action())
                            .as("%s", outcome)
                            .isEqualTo(last ? HarqAction.DROP : HarqAction.RETRANSMIT);
                    assertThat(isRepeated(outcome, subframe.tti()))
                            .as("%s", outcome)
                            .isEqualTo(!last);
                }
            }
        }
        assertThat(failures).hasSizeGreaterThan(1000);
        assertThat(failures).extracting(HarqOutcome::feedback).containsOnly(Feedback.NACK, Feedback.DTX);
        assertThat(failures).extracting(HarqOutcome::action).contains(HarqAction.DROP);
    }

    @Test
    void everyDetectedSrLeadsToAGrant() {
        int requests = 0;
        for (SubframeUci subframe : LOOP.heard) {
            for (Uci row : subframe.results()) {
                if (row.value().equals(new UciValue.Request(true)) && stays(row.rnti(), subframe.tti())) {
                    requests++;
                    // A grant that is under way answers it too.
                    assertThat(LOOP.decisions(subframe.tti() - SCENARIO.delay() - 3, SCENARIO.delay() + 3 + PATIENCE))
                            .flatExtracting(Decisions::grants)
                            .extracting(UplinkGrant::rnti)
                            .as("grants from TTI %d", subframe.tti())
                            .contains(row.rnti());
                }
            }
        }
        assertThat(requests).isGreaterThan(500);
    }

    @Test
    void blocksArriveAsTheyWereSentAndFewNeedEveryAttempt() {
        BlockTally blocks = LOOP.tally.blocks();

        assertThat(blocks.blocks()).isGreaterThan(1000);
        assertThat(blocks.wrong()).isZero();
        assertThat(blocks.errorRate()).isBetween(0.01, 0.12);
        assertThat(blocks.failedAtLast()).isLessThan(blocks.blocks() / 200);
    }

    @Test
    void timingConvergesToWithinAStepAndStaysThere() {
        assertThat(rms(errorsAged(0, 1), LinkError::timingUs)).isGreaterThan(1);
        List<LinkError> settled = errorsAged(SETTLING, SCENARIO.subframes());
        assertThat(rms(settled, LinkError::timingUs)).isLessThan(TimingAdvance.STEP_US / 2);
        assertThat(settled).allMatch(error -> Math.abs(error.timingUs()) < 2 * TimingAdvance.STEP_US);
    }

    /** The commands follow slow fades as well, which the errors leave out, so a little remains. */
    @Test
    void powerConverges() {
        assertThat(rms(errorsAged(0, 1), LinkError::powerDb)).isGreaterThan(4);
        assertThat(rms(errorsAged(SETTLING, SCENARIO.subframes()), LinkError::powerDb))
                .isLessThan(2);
    }

    @Test
    void soundingFindsBetterRbsThanChance() {
        LoopTally blind = new LocalLoop(SCENARIO.withBlindGrants()).tally;

        assertThat(LOOP.tally.grantGainDb()).isGreaterThan(blind.grantGainDb() + 1);
        assertThat(LOOP.tally.bitsPerRb()).isGreaterThan(1.2 * blind.bitsPerRb());
    }

    private static boolean stays(int rnti, long tti) {
        return LOOP.has(rnti, tti + PATIENCE + SCENARIO.delay() + 4);
    }

    /** Returns whether the next use of the process, if it comes soon, has the codeword as a retransmission. */
    private static boolean isRepeated(HarqOutcome outcome, long heardTti) {
        return LOOP.decisions(heardTti, PATIENCE).stream()
                .flatMap(decisions -> decisions.assignments().stream())
                .filter(next -> next.assignment().rnti() == outcome.rnti()
                        && next.assignment().harqProcess() == outcome.harqProcess())
                .findFirst()
                .map(DownlinkAssignment::codewords)
                .filter(codewords -> codewords.size() > outcome.codeword()
                        && codewords.get(outcome.codeword()).retransmission())
                .isPresent();
    }

    /** Returns every UE's errors while its time in the cell was in a range. */
    private static List<LinkError> errorsAged(int from, int to) {
        Map<Integer, Integer> ages = new HashMap<>();
        List<LinkError> found = new ArrayList<>();
        for (List<LinkError> subframe : LOOP.errors) {
            for (LinkError error : subframe) {
                int age = ages.merge(error.rnti(), 1, Integer::sum) - 1;
                if (age >= from && age < to) {
                    found.add(error);
                }
            }
        }
        return found;
    }

    private static double rms(List<LinkError> errors, ToDoubleFunction<LinkError> part) {
        return Math.sqrt(errors.stream()
                .mapToDouble(part)
                .map(error -> error * error)
                .average()
                .orElseThrow());
    }
}
