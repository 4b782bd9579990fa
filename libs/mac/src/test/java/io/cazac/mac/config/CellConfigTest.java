package io.cazac.mac.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.Cells;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.layout.AckLayout;
import io.cazac.phy.layout.AckRbs;
import io.cazac.phy.layout.CqiLayout;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.layout.MixedLayout;
import io.cazac.phy.layout.MixedRb;
import io.cazac.phy.layout.SrCovers;
import io.cazac.phy.layout.SrLayout;
import io.cazac.phy.layout.SrRbs;
import io.cazac.phy.pucch.PucchConfig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellConfigTest {
    @ParameterizedTest
    @CsvSource({
        "6, 1, 1, ONE_SIXTH, 2",
        "6, 2, 3, TWO, 6",
        "15, 2, 2, TWO, 6",
        "25, 1, 3, ONE, 20",
        "50, 2, 3, ONE_SIXTH, 43",
        "75, 2, 2, HALF, 39",
        "100, 2, 3, ONE_SIXTH, 87",
        "100, 4, 3, ONE, 73",
        "6, 4, 1, ONE, 1"
    })
    void countsCces(int bandwidthRbs, int ports, int cfi, PhichResource phich, int cces) {
        assertThat(new Downlink(ports, cfi, phich, bandwidthRbs).cceCount(CyclicPrefix.NORMAL))
                .isEqualTo(cces);
    }

    @Test
    void shouldOfferNoCceWhoseAckIsSomeUesSr() {
        CellConfig cell = Cells.with(new UeConfig(70, 1, new SrConfig(4 + 7, 0), null, null));

        assertThat(cell.ackChannels()).hasSize(cell.cceCount() - 1).doesNotContainKey(7);
    }

    @Test
    void refusesResourcesOutsideTheBandWithTheAllowedRange() {
        assertThatThrownBy(() -> Cells.with(requesting(70, 432, 5)))
                .hasMessage("rnti 70: sr-PUCCH-ResourceIndex is 432; allowed: 0 to 431");
        assertThatThrownBy(() -> Cells.with(new UeConfig(70, 1, null, new CqiConfig(12, 7, null, true), null)))
                .hasMessage("rnti 70: cqi-PUCCH-ResourceIndex is 12; allowed: 0 to 11");
        assertThat(Cells.with().highestCce()).isEqualTo(427);
    }

    @Test
    void refusesTwoUesWithOneRnti() {
        assertThatThrownBy(() -> Cells.with(UeConfig.ackOnly(9), UeConfig.ackOnly(8), UeConfig.ackOnly(9)))
                .hasMessage("rnti 9 is given to two UEs");
    }

    @Test
    void warnsOfAnSrsThatMissesTheCellsSubframes() {
        CellConfig cell = Cells.with(
                new UeConfig(70, 1, null, null, Cells.srs(9)),
                new UeConfig(71, 1, null, null, Cells.srs(8)),
                new UeConfig(72, 1, null, null, Cells.srs(0)));

        assertThat(cell.warnings()).singleElement().asString().startsWith("rnti 70: srs-ConfigIndex never falls");
    }

    @Test
    void warnsOfSharedResourcesOnlyWhereTheirSubframesMeet() {
        assertThat(Cells.with(requesting(70, 0, 0), requesting(71, 0, 6)).warnings())
                .isEmpty();
        assertThat(Cells.with(requesting(70, 0, 0), requesting(71, 0, 10)).warnings())
                .singleElement()
                .asString()
                .startsWith("rnti 71: the SR has the resource");
        assertThat(Cells.with(requesting(70, 4, 0)).warnings())
                .singleElement()
                .asString()
                .contains("dynamic ACK");
    }

    @Test
    void warnsOfAnOnOffSrInAnSrsSubframe() {
        Layouts onOff = Layouts.LTE.withSr(new SrRbs(SrLayout.SPREAD_7, 1, SrCovers.ALL), null);

        assertThat(Cells.with(requesting(70, 0, 2), requesting(71, 41, 1))
                        .withLayouts(onOff)
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("rnti 71: sr-ConfigIndex falls on SRS subframes");
    }

    @Test
    void refusesWhatALayoutCannotCarry() {
        assertThatThrownBy(() -> Cells.with().withLayouts(Layouts.LTE.withAck(AckRbs.of(AckLayout.FREE_COVERS))))
                .hasMessageStartingWith("ackNackSRS-SimultaneousTransmission is true; allowed: false");
        assertThatThrownBy(() -> Cells.with(requesting(70, 2, 0))
                        .withLayouts(Layouts.LTE.withMixed(MixedRb.of(MixedLayout.GUARD_1))))
                .hasMessageEndingWith("which layouts.mixed bars");
        CellConfig fourPorts = CellConfig.of(
                Carrier.of(1, 25, CyclicPrefix.EXTENDED),
                Downlink.of(4, 25),
                new PucchConfig(2, 1, 0, 0),
                null,
                List.of(new UeConfig(70, 4, null, new CqiConfig(0, 7, 322, true), null)));
        assertThatThrownBy(() -> fourPorts.withLayouts(Layouts.LTE.withCqi(CqiLayout.TWO_PILOTS)))
                .hasMessageEndingWith("its report has 11 bits and cqi-two-pilots carries 11, ACKs included");
    }

    private static UeConfig requesting(int rnti, int resourceIndex, int configIndex) {
        return new UeConfig(rnti, 1, new SrConfig(resourceIndex, configIndex), null, null);
    }
}
