package io.cazac.mac.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.Cells;
import io.cazac.phy.CyclicPrefix;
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

    private static UeConfig requesting(int rnti, int resourceIndex, int configIndex) {
        return new UeConfig(rnti, 1, new SrConfig(resourceIndex, configIndex), null, null);
    }
}
