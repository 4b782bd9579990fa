package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UciValue.Absent;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Eight UEs have an assignment and a described grant in every subframe. One that misses its grant answers on the PUCCH. */
class MissedGrantTest {
    private static final int UES = 8;

    private final CellConfig cell = Cells.busy();

    private record Row(
            UplinkChannel channel, UciValue sent, @Nullable UciValue heard) {}

    @Test
    void aUeIsHeardOnWhicheverChannelItUsesThroughChangesOfRank() {
        List<Row> rows = run(new Scenario().seed(1).missedGrants(0.5), 600);

        for (UplinkChannel channel : List.of(UplinkChannel.PUCCH, UplinkChannel.PUSCH)) {
            List<Row> sent = rows.stream().filter(row -> row.channel == channel).toList();
            assertThat(errorRate(sent, row -> row.sent instanceof UciValue.Ack))
                    .as("ACKs on the %s", channel)
                    .isLessThan(0.01);
            assertThat(errorRate(sent, row -> row.sent instanceof UciValue.Index))
                    .as("reports on the %s", channel)
                    .isLessThan(0.01);
            assertThat(errorRate(sent, row -> row.sent == Absent.DTX))
                    .as("silence on the %s", channel)
                    .isLessThan(0.02);
        }
    }

    @Test
    void aUeCanBeMadeToMissOneGrant() {
        var simulator =
                new CellSimulator(cell, new Scenario().missedAssignments(0).nacks(0));
        simulator.ue(Cells.FIRST_RNTI).missNextGrant();

        assertThat(IntStream.range(0, 2)
                        .mapToObj(tti -> simulator.next(plan(tti)).truth().find(Cells.FIRST_RNTI, UciKind.ACK))
                        .map(row -> Objects.requireNonNull(row).channel()))
                .containsExactly(UplinkChannel.PUCCH, UplinkChannel.PUSCH);
    }

    private static double errorRate(List<Row> rows, Predicate<Row> counted) {
        List<Row> trials = rows.stream().filter(counted).toList();
        assertThat(trials).hasSizeGreaterThan(200);
        return (double) trials.stream()
                        .filter(row -> !row.sent.equals(row.heard))
                        .count()
                / trials.size();
    }

    /** Returns the rows of the UEs that have grants. */
    private List<Row> run(Scenario scenario, int subframes) {
        var simulator = new CellSimulator(cell, scenario);
        var decoder = new CellDecoder(cell);
        List<Row> rows = new ArrayList<>();
        for (int tti = 0; tti < subframes; tti++) {
            SimulatedSubframe<Grid> subframe = simulator.next(plan(tti));
            SubframeUci results = decoder.decode(subframe.plan(), subframe.antennas());
            for (Uci sent : subframe.truth().results()) {
                if (subframe.plan().grant(sent.rnti()) != null) {
                    Uci heard = results.find(sent.rnti(), sent.kind());
                    rows.add(new Row(sent.channel(), sent.value(), heard == null ? null : heard.value()));
                }
            }
        }
        return rows;
    }

    private static SubframePlan plan(int tti) {
        List<Assignment> assignments = new ArrayList<>();
        List<PuschGrant> grants = new ArrayList<>();
        for (int i = 0; i < UES; i++) {
            assignments.add(new Assignment(tti - 4, Cells.FIRST_RNTI + i, 2 * i, 1, 0));
            grants.add(new PuschGrant(Cells.FIRST_RNTI + i, 4 + 2 * i, 2, 10, 0, true, 0));
        }
        return new SubframePlan(tti, assignments, List.of(), grants);
    }
}
