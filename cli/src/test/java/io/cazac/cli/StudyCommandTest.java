package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
    @TempDir
    private Path out;

    @Test
    void printsTablesAndWritesACsvAndAPlot() {
        Invocation run = Invocation.of("study", "srs", "srs-truncated", "--subframes", 10, "--out", out);

        assertThat(run.status()).isZero();
        assertThat(run.out()).containsOnlyOnce("Running srs").containsPattern("4 RBs ETU( +-?[\\d.]+){8}");
        assertThat(out.resolve("srs.csv")).content().startsWith("measure,series,variable,x,value,lower,upper,trials\n");
        assertThat(out.resolve("srs.png")).isNotEmptyFile();
    }

    @Test
    void refusesAnUnknownStudyWithTheKnownOnes() {
        Invocation run = Invocation.of("study", "pusch", "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("there is no study pusch", "ack-cqi, sr, srs, guard");
    }

    @Test
    void refusesTooFewSubframesBeforeItWritesAnything() {
        Invocation run = Invocation.of("study", "sr", "--subframes", 0, "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--subframes is 0; allowed: 10 to");
        assertThat(out).isEmptyDirectory();
    }
}
