package io.cazac.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.config.CellConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The key {@code layouts} of cell.yaml. */
class LayoutsKeyTest {
    private static final String SRS = "srs: {srs-BandwidthConfig: 0, srs-SubframeConfig: 3}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    sr-spread-7                       | {sr: sr-spread-7}
                    Mixed_Guard_2                     | {mixed: {name: mixed-guard-2, shifts: 1, covers: 3}}
                    [sr-spread-6-repeat, sr-spread-7] | {sr: sr-spread-7, fastSr: {name: sr-spread-6-repeat, covers: half}}
                    [srs-truncated, ack-free-covers]  | {ack: ack-free-covers, srs: {name: srs-truncated, reservedEdgeRbs: 2}}
                    []                                | {}
                    """)
    void namesAloneSelectLayoutsAtTheirDefaults(String names, String parts) {
        assertThat(cell(names, SRS)).isEqualTo(cell(parts, SRS));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    sr-spread-8                               | line 5: layouts is 'sr-spread-8'; allowed: ack-free-covers,
                    [mixed-guard-1, mixed-guard-2]            | are for the same signal
                    srs-truncated                             | line 5: srs-truncated needs the key srs
                    {srs: srs-truncated}                      | line 5: srs-truncated needs the key srs
                    {ack: ack-three-plus-three}               | needs ul-CyclicPrefixLength len2
                    {sr: {name: sr-spread-7, rbs: 48}, fastSr: {name: sr-split-3-4, rbs: 2}} | nRB-CQI and layouts leave the cell no resource
                    {mixed: {name: mixed-guard-1, shifts: 3}} | line 5: shifts of mixed-guard-1 is 3; allowed: 1 to 2
                    """)
    void refusesWhatCannotRunAndSaysWhy(String layouts, String message) {
        assertThatThrownBy(() -> cell(layouts, ""))
                .hasMessageStartingWith("cell.yaml")
                .hasMessageContaining(message);
    }

    private static CellConfig cell(String layouts, String srs) {
        return CellFile.parse("""
                cell:
                  physCellId: 1
                  ul-Bandwidth: 50
                  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
                  layouts: %s
                  %s
                """.formatted(layouts, srs), "cell.yaml");
    }
}
