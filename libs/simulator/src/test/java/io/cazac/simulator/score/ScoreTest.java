package io.cazac.simulator.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
    private final Score score = new Score();

    @ParameterizedTest
    @CsvSource({
        "ack=AN, ack=AN, ''",
        "ack=AN, ack=NA, ack_missed 1.0 nack_to_ack 1.0",
        "ack=AN, ack=DTX, ack_missed 1.0 nack_to_dtx 1.0",
        "ack=AA, ack=LOST, ack_missed 2.0",
        "ack=DTX, ack=AN, dtx_to_ack 0.5 dtx_to_nack 0.5",
        "ack=PUSCH, ack=PUSCH, ''",
        "sr=1, sr=0, sr_missed 1.0",
        "sr=0, sr=1, sr_false 1.0",
        "sr=0, '', missing 1.0",
        "cqi=3 pmi=1, cqi=3 pmi=2, report_lost 1.0",
        "cqi=3 pmi=1, cqi=3 pmi=1 cqi_delta=0, report_lost 1.0",
        "cqi=DTX, cqi=3 pmi=1, report_false 1.0",
        "ri=2, '', report_lost 1.0 missing 1.0",
        "srs=2+4, srs=DTX, srs_lost 1.0",
        "srs=DTX, srs=2+4, srs_false 1.0",
        "'', sr=0, unexpected 1.0",
        "sr=0, sr=0 sr=0, duplicates 1.0"
    })
    void countsEachKindOfError(String sent, String heard, String errors) {
        score.add(rows(sent), rows(heard));

        assertThat(Arrays.stream(Figure.values())
                        .filter(figure -> score.get(figure).events() > 0)
                        .map(figure -> figure.key() + " " + score.get(figure).events())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(errors);
    }

    @Test
    void judgesTheErrorsOfSoundings() {
        score.add(sounding(10, 1), sounding(12, 1.1));

        assertThat(score.srsSnrRmsDb()).isCloseTo(2, within(1e-9));
        assertThat(score.srsTimingRmsUs()).isCloseTo(0.1, within(1e-9));
        assertThat(score.toString()).endsWith("Over the limit: srs_snr_db_rms.");
    }

    /** The 99.5th percentiles of Poisson counts of mean 1, 10 and 10,000. */
    @ParameterizedTest
    @CsvSource({"100, 4", "1000, 19", "1000000, 10259"})
    void allowsForChance(long trials, int allowed) {
        assertThat(new ErrorRate(allowed, trials).exceeds(0.01)).isFalse();
        assertThat(new ErrorRate(allowed + 1, trials).exceeds(0.01)).isTrue();
    }

    @Test
    void failingEveryTrialIsOverTheLimit() {
        assertThat(new ErrorRate(1, 1).exceeds(0.01)).isTrue();
        assertThat(ErrorRate.NONE.exceeds(0)).isFalse();
    }

    @Test
    void givesWilsonsInterval() {
        assertThat(new ErrorRate(10, 1000).lower()).isCloseTo(0.00544, within(1e-5));
        assertThat(new ErrorRate(10, 1000).upper()).isCloseTo(0.01831, within(1e-5));
    }

    private static SubframeUci sounding(double snrDb, double timingUs) {
        Measurement measurement = new Measurement(snrDb, timingUs, 0, false);
        return new SubframeUci(0, List.of(new Uci(70, UciKind.SRS, new UciValue.Band(2, 4), measurement)));
    }

    private static SubframeUci rows(String text) {
        return new SubframeUci(
                0,
                Arrays.stream(text.split(" "))
                        .filter(row -> !row.isEmpty())
                        .map(row -> {
                            UciKind kind = UciKind.parse(row.substring(0, row.indexOf('=')));
                            return Uci.unmeasured(70, kind, UciValue.parse(kind, row.substring(row.indexOf('=') + 1)));
                        })
                        .toList());
    }
}
