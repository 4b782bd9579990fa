package io.cazac.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.SrConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.srs.SrsUeConfig;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellFileTest {
    static final String CLEAN = """
            cell:
              physCellId: 150
              ul-Bandwidth: 25
              groupHoppingEnabled: true
              antennaPortsCount: 2
              pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 3}
              srs: {srs-BandwidthConfig: 3, srs-SubframeConfig: 7, ackNackSRS-SimultaneousTransmission: true}
            ues:
            - rnti: 70
              transmissionMode: 4
              sr: {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 5}
              cqi: {cqi-PUCCH-ResourceIndex: 6, cqi-pmi-ConfigIndex: 7, ri-ConfigIndex: 322, simultaneousAckNackAndCQI: true}
              srs: {srs-Bandwidth: 2, srs-HoppingBandwidth: 3, freqDomainPosition: 4, srs-ConfigIndex: 7, transmissionComb: 1, cyclicShift: 5}
            """;

    static final List<String> RESAVED = List.of(
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r").strip(),
            CLEAN.replace("\n  ", "\n\t").replace("- ", "-\t"),
            CLEAN.replace(" ", "\u00a0").replace("ul-", "ul\u2013"),
            CLEAN.toUpperCase(Locale.ROOT),
            CLEAN.replace("ul-Bandwidth", "ul_bandwidth").replace("true", "yes"),
            CLEAN.replaceAll(": (\\d+)", ": \u201c$1\u201d"),
            CLEAN.replaceAll(": (\\d+)", ": $1.0"),
            CLEAN.replace("70", "0x0046").replace("150", "0150"),
            CLEAN.replace(": 25", ": n25").replace("Shift: 2", "Shift: ds2 (1)").replace("Mode: 4", "Mode: tm4"),
            CLEAN.replace("Config: 3", "Config: bw3")
                    .replace("Config: 7", "Config: sc7")
                    .replace("t: 5", "t: cs5"),
            CLEAN.replaceAll("sr: (.*)", "sr: {setup: $1}"),
            CLEAN.replace("{sr-PUCCH-ResourceIndex: 2,", "{<<: &usual {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 9},"),
            "%YAML 1.2\n---\n# Zelle Süd\n" + CLEAN + "...\n",
            "```yaml\n" + CLEAN + "```\n");

    private static final CellConfig CELL = CellFile.parse(CLEAN, "cell.yaml");

    @TempDir
    private Path folder;

    @Test
    void shouldPutEachValueInItsPlace() {
        assertThat(CELL.carrier().cellId()).isEqualTo(150);
        assertThat(CELL.carrier().groupHopping()).isTrue();
        assertThat(CELL.pucch()).isEqualTo(new PucchConfig(2, 1, 0, 3));
        assertThat(CELL.ues())
                .containsExactly(new UeConfig(
                        70,
                        4,
                        new SrConfig(2, 5),
                        new CqiConfig(6, 7, 322, true),
                        new SrsUeConfig(2, 3, 4, 7, 1, 5, true)));
    }

    @ParameterizedTest
    @FieldSource("RESAVED")
    void shouldReadAFileHoweverItWasTyped(String text) {
        assertThat(CellFile.parse(text, "cell.yaml")).isEqualTo(CELL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void shouldReadEveryEncodingWithOrWithoutAMark(String encoding) {
        for (String text : List.of(CLEAN, "\uFEFF" + CLEAN)) {
            Path file = Fixtures.write(folder.resolve("cell.yaml"), text.getBytes(Charset.forName(encoding)));
            assertThat(CellFile.read(file, Warnings.IGNORE)).isEqualTo(CELL);
        }
    }

    @Test
    void shouldReadBackWhatItWrites() {
        String rare = """
                cell:
                  ul-CyclicPrefixLength: len2
                  sequenceHoppingEnabled: true
                  groupAssignmentPUSCH: 9
                  cfi: 2
                  phich-Resource: half
                  dl-Bandwidth: 50
                  maxHarqAttempts: 6
                  falseAlarms: {sr: 1e-4}
                """;
        CellConfig cell = CellFile.parse(CLEAN.replace("cell:\n", rare), "cell.yaml");
        CellFile.write(cell, folder.resolve("copy.yaml"));
        assertThat(CellFile.read(folder.resolve("copy.yaml"), Warnings.IGNORE))
                .isEqualTo(cell)
                .isNotEqualTo(CELL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            physCellId: 150     | physCellId: 504     | 2  | physCellId is 504; allowed: 0 to 503
            physCellId: 150     | pci: 150            | 2  | 'pci' is not a key of cell; allowed: physCellId,
            physCellId: 150     | physCellId:         | 2  | physCellId has no value
            ul-Bandwidth: 25    | ul-Bandwidth: 5     | 3  | 6, 15, 25, 50, 75 or 100 (RBs, not MHz)
            ul-Bandwidth: 25    | physcellid: 1       | 3  | is given twice
            Enabled: true       | Enabled: maybe      | 4  | allowed: true or false
            Shift: 2            | Shift: bw2          | 6  | alone or after 'ds'
            "nCS-AN: 0, "       | ""                  | 6  | pucch has no nCS-AN
            nCS-AN: 0           | nCS-AN:0            | 6  | a colon needs a space after it
            n1PUCCH-AN: 3}      | n1PUCCH-AN: 3       | 7  | starts on line 6
            rnti: 70            | rnti: 4a            | 9  | with 0x before it
            ResourceIndex: 2    | ResourceIndex: 2000 | 11 | sr-PUCCH-ResourceIndex
            sr-ConfigIndex: 5   | sr-ConfigIndex: 158 | 11 | sr-ConfigIndex is 158; allowed: 0 to 157
            ResourceIndex: 6    | ResourceIndex: 1000 | 12 | cqi-PUCCH-ResourceIndex
            cyclicShift: 5}     | cyclicShift: 8}     | 13 | cyclicShift is 8; allowed: 0 to 7
            """)
    void shouldNameTheLineTheKeyAndWhatIsAllowed(String right, String wrong, int line, String cause) {
        assertThatThrownBy(() -> CellFile.parse(CLEAN.replace(right, wrong), "cell.yaml"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("cell.yaml, line " + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void shouldRefuseARepeatedUeAndALaterVersion() {
        assertThatThrownBy(() -> CellFile.parse(CLEAN + "- rnti: 0x46\n", "cell.yaml"))
                .hasMessage("cell.yaml, line 14: rnti 70 is given to two UEs");
        assertThatThrownBy(() -> CellFile.parse("version: 3\n" + CLEAN, "cell.yaml"))
                .hasMessageContaining("a later release");
    }
}
