package io.cazac.mac.pusch;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pusch.BetaOffsets;
import io.cazac.phy.pusch.Hopping;
import io.cazac.phy.pusch.PuschFormat;
import io.cazac.phy.pusch.PuschRbs;
import io.cazac.phy.srs.SrsCellConfig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UplinkHarqTest {
    /** Subframe 0 of each frame has SRS, on RBs 6 to 17. */
    private static final CellConfig CELL = CellConfig.of(
            Carrier.of(1, 25, CyclicPrefix.NORMAL),
            Downlink.of(1, 25),
            new PucchConfig(2, 1, 0, 4),
            new SrsCellConfig(5, 9, true),
            List.of());

    private final UplinkHarq harq = new UplinkHarq(FrameStructure.FDD);

    @Test
    void shouldSizeARetransmissionByItsFirstTransmission() {
        next(10, new PuschGrant(70, 4, 3, 12, 0, true, 0));

        PuschTransmission third = List.of(18, 34).stream()
                .map(tti -> next(tti, new PuschGrant(70, 2, 4, 31, 3, false, 0)))
                .toList()
                .get(1);

        assertThat(third.attempt()).isEqualTo(3);
        assertThat(third.firstTti()).isEqualTo(10);
        assertThat(third.format())
                .isEqualTo(new PuschFormat(70, new PuschRbs(2, 2, 4), 0, false, 4, 584, 36 * 11, BetaOffsets.DEFAULT));
    }

    @ParameterizedTest
    @CsvSource({"10, 3, false", "10, 4, true", "10, 17, true", "10, 18, false", "11, 10, false"})
    void shouldLeaveTheLastSymbolOnlyInTheCellsSoundingBand(long tti, int firstRb, boolean shortened) {
        assertThat(next(tti, new PuschGrant(70, firstRb, 3, 5, 0, true, 0))
                        .format()
                        .shortened())
                .isEqualTo(shortened);
    }

    @Test
    void shouldNotJoinARetransmissionToAnotherProcessOrToABlockLongGone() {
        next(1, new PuschGrant(70, 2, 3, 5, 0, true, 0));

        assertThat(next(10, new PuschGrant(70, 2, 3, 30, 2, false, 0))).isNull();
        assertThat(next(1 + 8 * 28, new PuschGrant(70, 2, 3, 30, 2, false, 0))).isNull();
    }

    @Test
    void shouldNotJoinARetransmissionToABlockOfAnotherSize() {
        next(1, new PuschGrant(70, 2, 3, 5, 0, true, 0));

        PuschTransmission other = next(17, new PuschGrant(70, 2, 3, 12, 2, false, 0));

        assertThat(other.firstTti()).isEqualTo(9);
        assertThat(other.format().blockBits()).isEqualTo(584);
    }

    @Test
    void shouldRefuseAHoppingGrantOnlyAtTheTurnsThatLeaveTheBand() {
        var grant = new PuschGrant(70, 10, 4, 5, 0, true, 0, false, Hopping.TYPE_1_HALF);

        assertThat(grant.fault(CELL, 1)).isNull();
        assertThat(next(1, grant).format().rbs()).isEqualTo(new PuschRbs(10, 10, 4));
        assertThat(next(9, grant.retransmission())).isNull();
        assertThat(next(17, grant.retransmission()).format().rbs()).isEqualTo(new PuschRbs(10, 10, 4));
    }

    private PuschTransmission next(long tti, PuschGrant grant) {
        return harq.next(CELL, new UeOccasion(tti, UeConfig.ackOnly(70), null, false, null, null, true, grant));
    }
}
