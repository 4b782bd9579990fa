package io.cazac.simulator.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cazac.simulator.score.ErrorCurve;
import io.cazac.simulator.score.ErrorRate;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static final Requirement REAL =
            Requirements.matching(List.of("1a-2rx-EVA70-1.4MHz")).get(0);
    private static final Method QUICK = new Method(2000, 1, false, false);

    @Test
    void picksTestsByTheWordsOfTheirNames() {
        assertThat(Requirements.matching(List.of()))
                .extracting(Requirement::name)
                .hasSize(120)
                .doesNotHaveDuplicates();
        assertThat(Requirements.matching(List.of("5mhz-MULTI", "2-forced-EVA5-5MHz")))
                .extracting(Requirement::name, Requirement::snrDb)
                .map(Object::toString)
                .containsExactly("(\"1a-multi-2rx-ETU70-5MHz\", -4.4)", "(\"2-forced-2rx-EVA5-5MHz\", -4.4)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Requirements.matching(List.of("1a", "3rx")))
                .withMessageContaining("'3rx'");
    }

    @Test
    void aHarderRequirementFailsAtTheSameSnr() {
        Requirement harder = new Requirement(
                REAL.procedure(),
                REAL.antennas(),
                REAL.prefix(),
                REAL.channel(),
                REAL.bandwidthRbs(),
                REAL.snrDb() - 6);

        List<Outcome> outcomes = Sweep.runAll(List.of(REAL, harder), QUICK, 2, outcome -> {});

        assertThat(outcomes).extracting(Outcome::passes).containsExactly(true, false);
        assertThat(outcomes.get(1).marginDb()).isCloseTo(outcomes.get(0).marginDb() - 6, within(1.0));
        assertThat(new ConformanceReport(outcomes.subList(1, 2)).markdown(QUICK))
                .contains("**FAIL**", "0 of 1 pass");
    }

    @Test
    void samplesGiveTheErrorRateOfGrids() {
        double snrDb = REAL.snrDb() - 8;
        ErrorRate grids = new TestBench(REAL, snrDb, QUICK).runTo(2000).errors();
        ErrorRate samples = new TestBench(REAL, snrDb, new Method(2000, 1, false, true))
                .runTo(2000)
                .errors();

        assertThat(grids.rate()).isGreaterThan(0.08);
        assertThat(samples.rate()).isCloseTo(grids.rate(), within(0.035));
    }

    @Test
    void falseAlarmsOrAnErrorFloorFailATest() {
        ErrorCurve.Point noisy = new ErrorCurve.Point(-9, new ErrorRate(200, 10_000));
        ErrorCurve falling = new ErrorCurve(List.of(noisy, new ErrorCurve.Point(-8, new ErrorRate(50, 10_000))));
        Outcome jumpy = new Outcome(REAL, falling, new ErrorRate(200, 10_000));
        Outcome floored = new Outcome(REAL, new ErrorCurve(List.of(noisy)), ErrorRate.NONE);

        assertThat(ConformanceReport.line(jumpy))
                .contains("-8.5 dB", "3.6 dB", "2.00 %")
                .endsWith("FAIL");
        assertThat(ConformanceReport.line(floored)).contains("never").endsWith("FAIL");
        assertThat(new ConformanceReport(List.of(floored)).resultsCsv()).endsWith("-4.9,,,,0,0,FAIL\n");
    }
}
