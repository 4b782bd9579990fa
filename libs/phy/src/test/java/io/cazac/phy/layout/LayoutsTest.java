package io.cazac.phy.layout;

import static io.cazac.phy.CyclicPrefix.EXTENDED;
import static io.cazac.phy.CyclicPrefix.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import org.junit.jupiter.api.Test;

class LayoutsTest {
    private static final PucchConfig CONFIG = new PucchConfig(2, 1, 0, 0);
    private static final SrRbs SLOW = new SrRbs(SrLayout.SPREAD_7, 2, SrCovers.ALL);
    private static final SrRbs FAST = new SrRbs(SrLayout.SPREAD_6_REPEAT, 1, SrCovers.HALF);

    @Test
    void givesEachPartRbsOfItsOwnFromTheEdgeInward() {
        PucchResources resources = Layouts.LTE
                .withMixed(MixedRb.of(MixedLayout.GUARD_1))
                .withSr(SLOW, FAST)
                .resources(NORMAL, CONFIG);

        assertThat(resources.report(11).rbIndex()).isEqualTo(0);
        assertThat(resources.report(12).rbIndex()).isEqualTo(1);
        assertThat(resources.ack(17).rbIndex()).isEqualTo(1);
        assertThat(resources.srIndices(false).stream().map(resources::sr).map(PucchChannel::rbIndex))
                .hasSize(2 * 42)
                .containsOnly(2, 3);
        assertThat(resources.srIndices(true).stream().map(resources::sr).map(PucchChannel::rbIndex))
                .hasSize(18)
                .containsOnly(4);
        assertThat(resources.ack(18).rbIndex()).isEqualTo(5);
    }

    @Test
    void keepsLtesCodesAndMixedRbBesideOnOffSrs() {
        PucchConfig config = new PucchConfig(2, 1, 6, 0);
        PucchResources lte = PucchResources.lte(NORMAL, config);
        PucchResources resources = Layouts.LTE.withSr(SLOW, null).resources(NORMAL, config);

        assertThat(resources.reportCount()).isEqualTo(lte.reportCount());
        assertThat(resources.report(13)).isEqualTo(lte.report(13));
        assertThat(resources.ack(8)).isEqualTo(lte.ack(8));
        assertThat(resources.ack(9).odd()).isEqualTo(lte.ack(9).odd());
        assertThat(resources.ack(9).rbIndex()).isEqualTo(lte.ack(9).rbIndex() + 2);
    }

    @Test
    void offersItsOnlySrRbsToUesOfAnySpeed() {
        PucchResources resources = Layouts.LTE.withSr(null, FAST).resources(NORMAL, CONFIG);

        assertThat(resources.srIndices(false)).hasSize(18).isEqualTo(resources.srIndices(true));
        assertThatIllegalArgumentException().isThrownBy(() -> resources.sr(18)).withMessageContaining("0 to 17");
    }

    @Test
    void refusesALayoutOfTheOtherSlotLength() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Layouts.LTE.withCqi(CqiLayout.TWO_PILOTS).resources(NORMAL, CONFIG))
                .withMessageContainingAll("cqi-two-pilots", "len2");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Layouts.LTE.withAck(AckRbs.of(AckLayout.FREE_COVERS)).resources(EXTENDED, CONFIG))
                .withMessageContainingAll("ack-free-covers", "len1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Layouts.LTE.withSr(SLOW, null).resources(EXTENDED, CONFIG))
                .withMessageContainingAll("sr-spread-7", "len1");
    }

    @Test
    void refusesPartsThatContradictEachOther() {
        Layouts srBesideAck =
                Layouts.LTE.withMixed(new MixedRb(MixedLayout.GUARD_1, 1, false, false, MixedRb.Signal.SR));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> srBesideAck.resources(NORMAL, new PucchConfig(2, 1, 4, 0)))
                .withMessageContaining("nCS-AN is 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> srBesideAck.withSr(SLOW, null))
                .withMessageContaining("SR beside ACK");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Layouts.LTE.withSr(null, SLOW))
                .withMessageContaining("no covers for high Doppler");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SrRbs(SrLayout.SPLIT_3_4, 1, SrCovers.THIRD))
                .withMessageContaining("all or half");
    }
}
