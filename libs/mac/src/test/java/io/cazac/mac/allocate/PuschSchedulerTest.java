package io.cazac.mac.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.allocate.ToyCell.Step;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.phy.RbSet;
import io.cazac.phy.prach.PrachConfig;
import io.cazac.phy.pusch.PuschConfig;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PuschSchedulerTest {
    private static final CellConfig CELL = Loads.template(50);
    private static final int ENDLESS_BYTES = 100_000_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 30})
    void shouldGrantWhatTheBufferHoldsAndLittleMore(int delay) {
        ToyCell cell = asking(CELL, delay, 20_000);

        cell.run(400);

        assertThat(cell.ue(1).uplinkBytes).isZero();
        // A report's levels are 17 % apart.
        assertThat(cell.grants().stream()
                        .mapToInt(grant -> UeUplink.payloadBytes(grant.mcs(), grant.rbCount()))
                        .sum())
                .isBetween(20_000, 23_400);
        assertThat(cell.grants()).anyMatch(grant -> grant.rbCount() >= 36);
    }

    @ParameterizedTest
    @CsvSource({"-3, 4", "10.5, 10", "13.5, 20"})
    void shouldGrantNoMoreRbsThanTheUeHasPowerFor(double headroomDb, int maxRbs) {
        ToyCell cell = asking(CELL, 4, ENDLESS_BYTES);
        cell.ue(1).headroomDb = headroomDb;

        cell.run(100);

        assertThat(cell.grants().subList(1, cell.grants().size()))
                .hasSizeGreaterThan(50)
                .allSatisfy(grant -> assertThat(grant.rbCount()).isBetween(maxRbs / 2, maxRbs + maxRbs / 10));
    }

    @ParameterizedTest
    @CsvSource({"false, 20", "true, 28"})
    void shouldUse64QamOnlyWhereTheCellHasIt(boolean enabled, int highestMcs) {
        var pusch = new PuschConfig(enabled, 0, 1, PuschConfig.HoppingMode.INTER_SUBFRAME, 0);
        ToyCell cell = asking(CELL.withSharedChannels(pusch, null), 4, ENDLESS_BYTES);
        cell.ue(1).srsSnrDb = 30;

        cell.run(100);

        assertThat(cell.grants().stream().mapToInt(UplinkGrant::mcs).max()).hasValue(highestMcs);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 14})
    void shouldFindTheMcsAtWhichOneFirstTransmissionInTenFails(int borneMcs) {
        ToyCell cell = asking(CELL, 4, ENDLESS_BYTES);
        cell.ue(1).borneMcs = borneMcs;

        cell.run(1500);

        List<UplinkGrant> settled = cell.grants().stream()
                .filter(grant -> grant.attempt() == 1)
                .skip(200)
                .toList();
        assertThat((double) settled.stream()
                                .filter(grant -> grant.mcs() > borneMcs)
                                .count()
                        / settled.size())
                .isBetween(0.08, 0.12);
    }

    @ParameterizedTest
    @CsvSource({"1, 8, false", "4, 8, false", "5, 16, true", "12, 16, true", "13, 24, true"})
    void shouldRetransmitAtTheFirstTurnAfterTheCrcIsKnown(int delay, long intervalMs, boolean adaptive) {
        ToyCell cell = asking(CELL, delay, 10);
        cell.ue(1).attemptsNeeded = 4;

        cell.run(200);

        List<Long> ttis = cell.decisions().stream()
                .filter(sent -> !sent.grants().isEmpty())
                .map(Decisions::uplinkTti)
                .toList();
        assertThat(ttis).map(tti -> tti - ttis.get(0)).containsExactly(0L, intervalMs, 2 * intervalMs, 3 * intervalMs);
        assertThat(cell.grants()).map(UplinkGrant::redundancyVersion).containsExactly(0, 2, 3, 1);
        assertThat(cell.grants()).map(UplinkGrant::hasPdcch).containsExactly(true, adaptive, adaptive, adaptive);
        assertThat(cell.steps.stream().flatMap(step -> step.plan().grants().stream()))
                .map(PuschGrant::newData)
                .containsExactly(true, false, false, false);
    }

    @Test
    void shouldGrantAgainWhatWentUnheardAndStartAfreshAfterTheLastAttempt() {
        ToyCell cell = asking(CELL, 4, 10);
        cell.ue(1).attemptsNeeded = 5;
        cell.ue(1).failure = CrcResult.DTX;

        cell.run(60);

        assertThat(cell.grants()).map(UplinkGrant::attempt).startsWith(1, 2, 3, 4, 1);
        assertThat(cell.grants()).allMatch(grant -> grant.hasPdcch() && grant.redundancyVersion() == 0);
    }

    @Test
    void shouldNotResumeABlockThatTheUeHasDropped() {
        ToyCell cell = asking(CELL, 230, 10);
        cell.ue(1).attemptsNeeded = 2;

        cell.run(800);

        assertThat(cell.grants())
                .map(UplinkGrant::attempt)
                .hasSizeGreaterThan(1)
                .containsOnly(1);
    }

    @Test
    void shouldNotPassAUesBlocksOnToTheNextWithItsRnti() {
        ToyCell cell = asking(CELL, 4, 10);
        cell.ue(1).attemptsNeeded = 2;
        cell.leave(1);
        cell.join(Loads.ues(1));

        cell.run(50);

        assertThat(cell.grants()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 25, 100})
    void shouldServeEveryUeOfABusyCellWithGrantsThatCanBeSent(int rbs) {
        ToyCell cell = Loads.busy(new ToyCell(Loads.template(rbs), 4, true));

        cell.run(600);

        Set<Integer> withAcks = new HashSet<>();
        for (Step step : cell.steps) {
            int edgeRbs = step.cell().controlEdgeRbs();
            RbSet taken = RbSet.range(0, edgeRbs).union(RbSet.range(rbs - edgeRbs, edgeRbs));
            long tti = step.decisions().uplinkTti();
            for (PuschGrant grant : step.decisions().plan().grants()) {
                RbSet own = grant.rbs(step.cell(), tti, 0).toRbSet();
                assertThat(own.intersection(taken).isEmpty()).isTrue();
                taken = taken.union(own);
                if (step.decisions().plan().assignments().stream().anyMatch(sent -> sent.rnti() == grant.rnti())) {
                    withAcks.add(grant.rnti());
                }
            }
        }
        assertThat(cell.grants().stream().map(UplinkGrant::rnti).distinct()).hasSize(30);
        assertThat(withAcks).isNotEmpty();
    }

    @Test
    void shouldKeepGrantsOffThePrach() {
        // Subframe 1 of every frame.
        var prach = new PrachConfig(0, 3, false, 1, 20);
        ToyCell cell = asking(CELL.withSharedChannels(PuschConfig.DEFAULT, prach), 4, ENDLESS_BYTES);

        cell.run(100);

        assertThat(cell.decisions())
                .filteredOn(sent -> sent.grants().stream()
                        .anyMatch(grant -> grant.firstRb() < 26 && grant.firstRb() + grant.rbCount() > 20))
                .map(sent -> sent.uplinkTti() % 10)
                .containsOnly(0L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L);
    }

    /** Returns a cell whose one UE has just been given the grant for one SR. */
    private static ToyCell asking(CellConfig template, int delay, int bytes) {
        var cell = new ToyCell(template, delay, true);
        cell.join(Loads.ues(1));
        cell.ue(1).srsSnrDb = 10;
        cell.run(delay + 40);
        cell.ue(1).uplinkBytes = bytes;
        cell.ue(1).srRate = 1;
        while (cell.grants().isEmpty()) {
            cell.run(1);
        }
        cell.ue(1).srRate = 0;
        return cell;
    }
}
