package io.cazac.simulator.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorCurveTest {
    @Test
    void interpolatesInLogRate() {
        assertThat(curve(400, 200, 50).crossing(0.01).orElseThrow().snrDb()).isCloseTo(1.5, within(1e-9));
    }

    @Test
    void aTargetIsMetOnlyWhereTheRateStaysBelowIt() {
        assertThat(curve(200, 50, 200, 50).crossing(0.01).orElseThrow().snrDb()).isCloseTo(2.5, within(1e-9));
        assertThat(curve(200, 50, 200).crossing(0.01)).isEmpty();
        assertThat(curve(50, 20).crossing(0.01)).isEmpty();
    }

    @Test
    void aPointWithNoErrorStillGivesFiniteFigures() {
        ErrorCurve.Crossing crossing = curve(200, 0).crossing(0.01).orElseThrow();

        assertThat(crossing.snrDb()).isStrictlyBetween(0.0, 1.0);
        assertThat(crossing.uncertaintyDb()).isFinite().isPositive();
    }

    @Test
    void theIntervalHoldsTheTruthAtLeast95TimesIn100() {
        SplittableRandom random = new SplittableRandom(1);
        int held = 0;
        for (int run = 0; run < 300; run++) {
            double truthDb = 1 + random.nextDouble();
            int[] errors = IntStream.range(0, 4)
                    .map(snrDb -> {
                        double rate = 0.01 * Math.pow(2, truthDb - snrDb);
                        return (int)
                                random.doubles(10_000).filter(x -> x < rate).count();
                    })
                    .toArray();
            ErrorCurve.Crossing crossing = curve(errors).crossing(0.01).orElseThrow();
            held += Math.abs(crossing.snrDb() - truthDb) <= crossing.uncertaintyDb() ? 1 : 0;
        }
        assertThat(held / 300.0).isBetween(0.94, 0.99);
    }

    /** Errors in 10,000 trials at 0 dB, 1 dB and so on. */
    private static ErrorCurve curve(int... errors) {
        List<ErrorCurve.Point> points = IntStream.range(0, errors.length)
                .mapToObj(i -> new ErrorCurve.Point(i, new ErrorRate(errors[i], 10_000)))
                .toList();
        return new ErrorCurve(points);
    }
}
