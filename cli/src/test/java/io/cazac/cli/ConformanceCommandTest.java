package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConformanceCommandTest {
    @Test
    void printsAMarginAndDrawsItsCurve(@TempDir Path out) {
        Invocation run = Invocation.of("conformance", "1a-2rx-EVA70-3MHz", "--trials", 1000, "--out", out);

        assertThat(run.status()).isZero();
        assertThat(run.out()).containsPattern("1a-single-2rx-EVA70-3MHz +-5.2 dB +-\\d.\\d dB +\\d.\\d dB +\\+/-\\d");
        assertThat(out.resolve("conformance.md"))
                .content()
                .contains("1,000 trials", "| 3 MHz |", "| 1a-single-2rx-EVA70 |");
        assertThat(out.resolve("1a-single-2rx-EVA70.png")).isNotEmptyFile();
    }

    @Test
    void runsAPuschClauseAlone(@TempDir Path out) {
        Invocation run = Invocation.of("conformance", "8.2.1-2rx-ETU70-A3.1-30pc", "--trials", 4000, "--out", out);

        assertThat(run.status()).isZero();
        assertThat(run.out()).containsPattern("pusch-8.2.1-2rx-ETU70-A3.1-30pc-3MHz +-2.5 dB +~?\\d dB");
        assertThat(out.resolve("conformance-pusch.md")).content().contains("6 of 6 pass");
        assertThat(out.resolve("conformance.md")).doesNotExist();
    }

    @Test
    void listsTestsAndRefusesUnknownOnes() {
        assertThat(Invocation.of("conformance", "--list", "multi").out()).hasLineCount(6);
        assertThat(Invocation.of("conformance", "--list", "8.2.1").out()).hasLineCount(354);
        assertThat(Invocation.of("conformance", "--list", "8.4").out()).hasLineCount(72);
        assertThat(Invocation.of("conformance", "3rx").status()).isEqualTo(2);
        assertThat(Invocation.of("conformance", "--trials", 0).err()).contains("allowed: 1000 to");
    }
}
