package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.Decibels;
import io.cazac.simulator.radio.Digitiser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellSimulatorTest {
    private final CellConfig cell = Cells.busy();

    @Test
    void aSeedFixesEveryBit() {
        SimulatedSubframe<Grid> first = new CellSimulator(cell, new Scenario().seed(7)).next();
        SimulatedSubframe<Grid> again = new CellSimulator(cell, new Scenario().seed(7)).next();
        SimulatedSubframe<Grid> other = new CellSimulator(cell, new Scenario().seed(8)).next();

        assertThat(again.truth()).isEqualTo(first.truth());
        assertThat(again.antennas().get(1).re())
                .isEqualTo(first.antennas().get(1).re());
        assertThat(other.antennas().get(1).re())
                .isNotEqualTo(first.antennas().get(1).re());
    }

    @Test
    void trafficHasEveryKindOfOutcome() {
        assertThat(outcomes(new Scenario().puschShare(0.1)))
                .contains("ack A", "ack N", "ack AN", "ack NA", "ack DTX", "sr 0", "sr 1", "cqi 0", "cqi 15", "cqi DTX")
                .contains("cqi PUSCH", "pmi 3", "cqi_delta 7", "ri 1", "ri 2", "ri DTX", "srs 2+20", "srs DTX");
    }

    @Test
    void silenceSendsNothing() {
        assertThat(outcomes(new Scenario().silence(1)))
                .containsExactlyInAnyOrder("ack DTX", "sr 0", "cqi DTX", "ri DTX", "srs DTX");
    }

    @Test
    void aReportFollowsTheLastRankThatWasSent() {
        CellSimulator simulator = new CellSimulator(cell, new Scenario());
        int rnti = Cells.FIRST_RNTI + 3;
        String rank = "1";
        int secondLayers = 0;
        for (int i = 0; i < 1000; i++) {
            var truth = simulator.next().truth();
            Uci ri = truth.find(rnti, UciKind.RI);
            if (ri != null && !ri.value().text().equals("DTX")) {
                rank = ri.value().text();
            }
            if (truth.find(rnti, UciKind.PMI) != null) {
                assertThat(truth.find(rnti, UciKind.CQI_DELTA) != null).isEqualTo(rank.equals("2"));
                secondLayers += rank.equals("2") ? 1 : 0;
            }
        }
        assertThat(secondLayers).isPositive();
    }

    @Test
    void assignmentsNeverShareACce() {
        CellSimulator simulator = new CellSimulator(cell, new Scenario().assignments(20));
        for (int i = 0; i < 200; i++) {
            assertThat(simulator.nextPlan().assignments())
                    .extracting(Assignment::cce)
                    .hasSizeGreaterThan(3)
                    .doesNotHaveDuplicates()
                    .allMatch(cce -> cce < cell.cceCount());
            simulator.next();
        }
    }

    @Test
    void aCellWithNoUeStillHasAcks() {
        SubframePlan plan =
                new CellSimulator(Cells.plain(25), new Scenario()).next().plan();

        assertThat(plan.assignments()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2.2, -0.4})
    void samplesDemodulateToTheGrids(double commonTimingUs) {
        Scenario scenario = new Scenario()
                .channel(Channel.parse("EPA70"))
                .snrDb(50)
                .timingErrorUs(0)
                .frequencyErrorHz(1000)
                .commonTimingUs(commonTimingUs);
        SimulatedSubframe<Grid> grids = new CellSimulator(cell, scenario).next();
        SampledCell sampled = new SampledCell(cell, scenario);
        SimulatedSubframe<byte[]> samples = sampled.next();
        Grid expected = grids.antennas().get(1);
        Grid heard = demodulate(sampled, samples.antennas().get(1), expected.region());

        double inPhase = dot(expected, heard) / Math.sqrt(dot(expected, expected) * dot(heard, heard));
        assertThat(inPhase).isGreaterThan(0.999);
        Uci sounding = grids.truth().results().stream()
                .filter(row -> row.measurement() != null)
                .findFirst()
                .orElseThrow();
        assertThat(samples.truth()
                        .find(sounding.rnti(), UciKind.SRS)
                        .measurement()
                        .timingUs())
                .isCloseTo(sounding.measurement().timingUs(), within(0.005));
    }

    @Test
    void samplesHaveTheSnrAskedFor() {
        CellConfig plain = Cells.plain(6);
        SampledCell sampled = new SampledCell(
                plain, new Scenario().channel(Channel.AWGN).snrDb(6).missedAssignments(0));
        GridRegion region = GridRegion.full(6, plain.carrier().prefix());
        double total = 0;
        double noise = 0;
        for (int tti = 0; tti < 200; tti++) {
            SubframePlan plan = new SubframePlan(tti, List.of(new Assignment(tti - 4, 70, 0, 1, 0)), List.of());
            Grid grid = demodulate(sampled, sampled.next(plan).antennas().get(0), region);
            for (int i = region.offset(3, 0); i < region.offset(3, 1); i++) {
                total += grid.re()[i] * grid.re()[i] + grid.im()[i] * grid.im()[i];
                noise += grid.re()[i + 12] * grid.re()[i + 12] + grid.im()[i + 12] * grid.im()[i + 12];
            }
        }
        assertThat(Decibels.fromPower(total / noise - 1)).isCloseTo(6, within(0.3));
    }

    @Test
    void refusesSettingsOutOfRange() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Scenario().snrDb(Double.NaN))
                .withMessage("the SNR in dB is NaN; allowed: -40 to 60");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> new CellSimulator(cell, new Scenario().snrDb(50).powerSpreadDb(20)))
                .withMessageContaining("power spread");
    }

    private Set<String> outcomes(Scenario scenario) {
        CellSimulator simulator = new CellSimulator(cell, scenario);
        List<Uci> rows = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            rows.addAll(simulator.next().truth().results());
        }
        return new HashSet<>(rows.stream()
                .map(row -> row.kind().text() + " " + row.value().text())
                .toList());
    }

    private static Grid demodulate(SampledCell cell, byte[] samples, GridRegion region) {
        Grid grid = new Grid(region);
        new Demodulator(cell.numerology()).demodulate(samples, 0, Digitiser.FORMAT, grid);
        return grid;
    }

    private static double dot(Grid a, Grid b) {
        double sum = 0;
        for (int i = 0; i < a.re().length; i++) {
            sum += (double) a.re()[i] * b.re()[i] + (double) a.im()[i] * b.im()[i];
        }
        return sum;
    }
}
