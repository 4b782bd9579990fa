package io.cazac.simulator.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.PowerCommand;
import io.cazac.mac.allocate.TimingAdvance;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.Assignment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopCellTest {
    @Test
    void aUeObeysFromTheTtisThatTheStandardSets() {
        LoopScenario scenario = Scenarios.of(16, "ues: [{channel: AWGN, snrDb: 5, timingUs: 2, headroomDb: 2}]");
        LoopCell cell = new LoopCell(scenario);
        List<LinkError> errors = new ArrayList<>();
        for (int tti = 0; tti < scenario.subframes(); tti++) {
            int sent = tti - Assignment.FEEDBACK_DELAY;
            Decisions decisions = new Decisions(
                    sent - scenario.delay(),
                    sent,
                    List.of(),
                    List.of(),
                    sent == 6 ? List.of(new TimingAdvance(70, 3)) : List.of(),
                    sent == 6 || sent == 9 ? List.of(new PowerCommand(70, sent == 6 ? 3 : -1)) : List.of(),
                    List.of(),
                    scenario.cell().withUes(List.of(UeConfig.ackOnly(70))));
            errors.addAll(cell.next(() -> decisions).errors());
        }

        // From TTI 8 on. The target is 3 dB, and the UE has only 2 dB more to give.
        assertThat(errors).extracting(LinkError::powerDb).containsExactly(2.0, 2.0, 4.0, 4.0, 4.0, 3.0, 3.0, 3.0);
        assertThat(errors.get(3).timingUs()).isEqualTo(2);
        assertThat(errors.get(4).timingUs()).isCloseTo(2 - 48 / 30.72, within(1e-9));
    }

    @Test
    void decisionsOutOfStepAreRefused() {
        LoopCell cell = new LoopCell(Scenarios.of(20, "ues: [{}]"));
        Decisions late = new Decisions(1, 5, List.of(), List.of(), List.of(), List.of(), List.of(), null);

        assertThatThrownBy(() -> IntStream.range(0, 20).forEach(tti -> cell.next(() -> late)))
                .hasMessage("TTI 8 was given the decisions for TTI 9");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 30})
    void aUeIsInTheCellFromOneExactTtiToAnother(int delay) {
        LocalLoop loop = new LocalLoop(Scenarios.of(
                150, "allocator: {delay: " + delay + "}", "ues: [{join: 7, leave: 100, missedAssignments: 0}]"));

        assertThat(IntStream.range(0, 150).filter(tti -> loop.has(70, tti)))
                .containsExactlyElementsOf(
                        IntStream.range(11 + delay, 104 + delay).boxed().toList());
        assertThat(loop.score.overLimit()).isEmpty();
    }

    @Test
    void withNoFadingTheErrorsEndWithinAStepThoughTheUesDrift() {
        LocalLoop loop = new LocalLoop(Scenarios.of(
                800,
                "allocator: {targetSnrDb: 8}",
                "ues: [{count: 8, channel: AWGN, snrDb: [-2, 22], timingUs: [-2, 4], driftUsPerS: [-1, 1]}]"));

        assertThat(loop.errors.get(8)).anyMatch(error -> error.timingUs() > 2).anyMatch(error -> error.powerDb() > 8);
        assertThat(loop.errors.get(799)).hasSize(8).allSatisfy(error -> {
            assertThat(error.timingUs()).isCloseTo(0, within(1.25 * TimingAdvance.STEP_US));
            assertThat(error.powerDb()).isCloseTo(0, within(1.5));
        });
    }

    @Test
    void aUeThatSpeedsUpIsSeenToBeFast() {
        LocalLoop loop = new LocalLoop(Scenarios.of(
                400, "ues: [{channel: AWGN, downlinkKbps: 1000, changes: [{at: 200, frequencyHz: 1300}]}]"));

        assertThat(isFast(loop, 100, 200)).isNotEmpty().containsOnly(false);
        assertThat(isFast(loop, 300, 400)).isNotEmpty().containsOnly(true);
    }

    @Test
    void uesThatDoNotFitAreRefusedAndTheOthersServed() {
        LocalLoop loop = new LocalLoop(Scenarios.of(40, "ues: [{count: 200, srPeriod: 1}]"));

        int admitted = loop.cells.get(39).ues().size();
        assertThat(admitted).isBetween(1, 199);
        assertThat(loop.decisions.get(0).refused()).hasSize(200 - admitted);
        assertThat(loop.heard.get(39).results()).isNotEmpty();
    }

    /** The blind grants' MCS is too high for the fades, so that blocks fail. */
    @ParameterizedTest
    @ValueSource(ints = {4, 9})
    void failedBlocksAreRetransmittedAndAllTheDataArrives(int delay) {
        LocalLoop loop = new LocalLoop(
                Scenarios.of(
                        400,
                        "allocator: {delay: " + delay + ", usesSounding: false, targetSnrDb: 10}",
                        "ues: [{count: 2, channel: ETU70, requestsPerS: 1000, requestBytes: 30, changes: [{at: 200, requestsPerS: 0}]}]"));

        assertThat(loop.puschResults(0)).anyMatch(result -> result.attempt() > 1 && result.block() != null);
        assertThat(loop.tally.blocks().wrong()).isZero();
        assertThat(loop.tally.blocks().dataBits()).isEqualTo(2 * 200 * 30 * Byte.SIZE);
    }

    @Test
    void aUesHeadroomLimitsItsGrants() {
        LocalLoop loop = new LocalLoop(Scenarios.of(
                100,
                "allocator: {targetSnrDb: 10}",
                "ues: [{channel: AWGN, headroomDb: 7.5, requestsPerS: 1000, requestBytes: 5000}]"));

        assertThat(loop.puschResults(50))
                .hasSize(50)
                .allSatisfy(result -> assertThat(result.grant().rbCount()).isBetween(4, 5));
    }

    @Test
    void anAllocatorThatIsGivenNoBlocksStillAnswersSrs() {
        LocalLoop loop = new LocalLoop(Scenarios.of(150, "ues: [{count: 2, channel: AWGN, requestsPerS: 100}]"), false);

        assertThat(loop.puschResults(0)).isEmpty();
        assertThat(loop.decisions)
                .flatMap(Decisions::grants)
                .hasSizeGreaterThan(8)
                .allMatch(grant -> grant.rbCount() == 4);
        assertThat(loop.tally.bitsPerGrant()).isPositive();
    }

    @Test
    void theSeedFixesEverything() {
        LoopScenario scenario = Scenarios.of(100, "ues: [{count: 4, snrDb: [0, 10]}]");

        LocalLoop loop = new LocalLoop(scenario);

        assertThat(new LocalLoop(scenario).heard).isEqualTo(loop.heard);
        assertThat(new LocalLoop(scenario.withSeed(1)).heard).isNotEqualTo(loop.heard);
    }

    private static List<Boolean> isFast(LocalLoop loop, int from, int to) {
        return loop.heard.subList(from, to).stream()
                .flatMap(subframe -> subframe.results().stream())
                .filter(row -> row.measurement() != null)
                .map(row -> row.measurement().fast())
                .toList();
    }
}
