package io.cazac.mac.occasion;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.Cells;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.SrConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.srs.SrsCellConfig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollisionRulesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        // case, simultaneous ACK and CQI, shortening, CQI due, heard, wants SR -> resource, ACK bits, shortened, sounds
        "nothing,                 false, true,  false, false, false, NONE,   0, false, true",
        "SR alone,                false, true,  false, false, true,  SR,     0, true,  true",
        "ACK,                     false, true,  false, true,  false, ACK,    2, true,  true",
        "ACK drops the SRS,       false, false, false, true,  false, ACK,    2, false, false",
        "ACK on the SR resource,  false, true,  false, true,  true,  SR,     2, true,  true",
        "CQI drops the SRS,       false, true,  true,  false, false, REPORT, 0, false, false",
        "SR drops the CQI,        true,  true,  true,  true,  true,  SR,     2, true,  true",
        "ACK drops the CQI,       false, true,  true,  true,  false, ACK,    2, true,  true",
        "ACK rides on the CQI,    true,  true,  true,  true,  false, REPORT, 2, false, false"
    })
    void resolves(
            String name,
            boolean simultaneous,
            boolean shortening,
            boolean cqiDue,
            boolean heard,
            boolean wantsSr,
            Transmission.Resource resource,
            int ackBits,
            boolean shortened,
            boolean sounds) {
        CellConfig cell = cell(simultaneous, shortening);

        assertThat(new CollisionRules(cell).resolve(occasion(cell, cqiDue ? 20 : 10, List.of()), heard, wantsSr))
                .isEqualTo(new Transmission(resource, ackBits, shortened, sounds));
    }

    @Test
    void puschLeavesOnlyTheSrs() {
        CellConfig cell = cell(true, false);

        assertThat(new CollisionRules(cell).candidates(occasion(cell, 20, List.of(70))))
                .containsExactly(new Transmission(Transmission.Resource.NONE, 0, false, true));
    }

    @ParameterizedTest
    @CsvSource({"true, false, true", "false, false, false", "false, true, true"})
    void missedAssignmentReadsAsNackWhereTheAckWouldShareTheSignal(
            boolean simultaneous, boolean wantsSr, boolean nack) {
        CellConfig cell = cell(simultaneous, true);
        CollisionRules rules = new CollisionRules(cell);
        UeOccasion occasion = occasion(cell, 20, List.of());

        assertThat(rules.readsAsNack(occasion, rules.resolve(occasion, false, wantsSr)))
                .isEqualTo(nack);
    }

    @ParameterizedTest
    @CsvSource({"3, 2, 2, 4", "4, 2, 1, 6", "4, 2, 2, 8", "4, 4, 1, 8", "4, 4, 3, 11"})
    void payloadFollowsModePortsAndRank(int mode, int ports, int rank, int bits) {
        assertThat(ReportLayout.wideband(new UeConfig(70, mode, null, null, null), ports, rank)
                        .bits())
                .isEqualTo(bits);
    }

    @Test
    void packsCqiThenDeltaThenPmi() {
        ReportLayout.Wideband layout = new ReportLayout.Wideband(3, 1);

        assertThat(layout.pack(9, 6, 1)).isEqualTo(0b1001_110_1);
        assertThat(layout.rows(70, 0b1001_110_1, null))
                .map(row -> row.kind().text() + "=" + row.value().text())
                .containsExactly("cqi=9", "cqi_delta=6", "pmi=1");
    }

    private static CellConfig cell(boolean simultaneous, boolean shortening) {
        return Cells.with(
                new SrsCellConfig(3, 7, shortening),
                new UeConfig(70, 3, new SrConfig(0, 5), new CqiConfig(0, 17, null, simultaneous), Cells.srs(7)));
    }

    private static UeOccasion occasion(CellConfig cell, long tti, List<Integer> pusch) {
        return new Occasions(cell)
                .at(new SubframePlan(tti, List.of(new Assignment(tti - 4, 70, 0, 2, 0)), pusch))
                .get(0);
    }
}
