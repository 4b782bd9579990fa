package io.cazac.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreCommandTest {
    private static final String HEADER = "tti,rnti,kind,value,snr_db,timing_us\n";

    @TempDir
    private Path folder;

    private Path truth;
    private Path results;

    @BeforeEach
    void writeTruth() throws IOException {
        truth = Files.writeString(folder.resolve("truth.csv"), HEADER + "4,70,ack,AN,,\n6,70,srs,2+4,10.50,0.25\n");
        results = folder.resolve("uci.csv");
    }

    @Test
    void readsResultsAsASpreadsheetSavesThem() throws IOException {
        Files.writeString(
                results,
                "TTI;RNTI;Kind;Value;SNR_dB;Timing_us\r\n4;0x46;ACK;an;3;0\r\n6;70;srs;2+4;10,75;0,35\r\n",
                UTF_16);

        Invocation score = Invocation.of("score", truth, results);

        assertThat(score.out())
                .containsPattern("SNR, RMS error +0.25 dB")
                .containsPattern("timing, RMS error +0.10 us");
        assertThat(score.status()).isZero();
    }

    @Test
    void subframesThatOnlyOneFileHasCount() throws IOException {
        Files.writeString(results, HEADER + "5,70,sr,0,,\n6,70,srs,2+4,10.50,0.25\n");

        Invocation score = Invocation.of("score", truth, results);

        assertThat(score.out())
                .contains("Over the limit: ack_missed, nack_to_dtx, unexpected.")
                .containsPattern("Rows missing +1 ");
        assertThat(score.status()).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    3,70,sr,0,,        | tti 3 comes after 4; sort the rows by tti
                    5,70,ack,1,,       | is not a value of kind ack
                    5,70,rank,1,,      | allowed: ack, sr
                    5,70,sr,1,NaN,0.00 | snr_db is
                    """)
    void aWrongRowIsRefusedWithItsLine(String row, String cause) throws IOException {
        Files.writeString(results, HEADER + "4,70,ack,AN,,\n" + row);

        Invocation score = Invocation.of("score", truth, results);

        assertThat(score.err()).contains("uci.csv", "line 3", cause);
        assertThat(score.status()).isEqualTo(2);
    }

    @Test
    void anEmptyTruthProvesNothing() throws IOException {
        Files.writeString(results, HEADER);

        assertThat(Invocation.of("score", results, results).err()).contains("nothing to score");
    }
}
