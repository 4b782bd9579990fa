package io.cazac.mac.occasion;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.AperiodicReportMode;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.uci.Uci;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AperiodicReportLayoutTest {
    /** The sums of TS 36.212 Tables 5.2.2.6.1-1 to 5.2.2.6.3-2. */
    @ParameterizedTest
    @CsvSource({
        "RM12, 25, 2, 1, 18",
        "RM12, 25, 2, 2, 15",
        "RM12, 100, 4, 3, 60",
        "RM20, 15, 1, 1, 12",
        "RM20, 100, 2, 2, 24",
        "RM22, 50, 2, 1, 23",
        "RM22, 75, 4, 2, 35",
        "RM30, 15, 1, 1, 12",
        "RM30, 50, 2, 2, 22",
        "RM31, 15, 2, 2, 25",
        "RM31, 100, 4, 1, 34",
        "RM31, 100, 4, 4, 64"
    })
    void shouldHaveTheStandardsLength(AperiodicReportMode mode, int rbs, int ports, int rank, int bits) {
        assertThat(AperiodicReportLayout.of(mode, Downlink.of(ports, rbs), rank).bits())
                .isEqualTo(bits);
    }

    @Test
    void shouldGiveTheWidebandFieldsRowsAndTheOthersAsDetail() {
        String sent = "1001" + "00000110" + "0111" + "11000000" + "1";
        byte[] payload = new byte[sent.length()];
        for (int i = 0; i < payload.length; i++) {
            payload[i] = (byte) (sent.charAt(i) - '0');
        }

        List<Uci> rows = AperiodicReportLayout.of(AperiodicReportMode.RM31, Downlink.of(2, 15), 2)
                .rows(70, payload, null);

        assertThat(rows)
                .map(row -> row.kind().text() + " " + row.value().text() + " "
                        + row.channel().text() + " " + row.detail())
                .containsExactly(
                        "cqi 9 pusch subbands=4 subband_diffs=6 cqi_cw1=7 subband_diffs_cw1=192", "pmi 1 pusch ");
    }
}
