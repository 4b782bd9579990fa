package io.cazac.receiver.internal.sync;

import static io.cazac.receiver.internal.sync.OwnCaptures.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.SampleStream;
import io.cazac.phy.scfdma.SampleFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontEndTest {
    private static final int SUBFRAME = 1920;

    @ParameterizedTest
    @CsvSource({"1150000, 0", "2000000, 0", "2400000.5, 300000", "7680000, -2000000", "100000000, 31000000"})
    void shouldKeepAToneAtTheBandsEdgeAndStopOneThatWouldFoldOntoIt(double rateHz, double offsetHz) {
        double toneHz = 532_500;
        int length = (int) (rateHz / 100);
        Take take = new Take(new float[][] {tone(offsetHz + toneHz, rateHz, length)}, rateHz, null);
        if (rateHz > 5e6) {
            take.withTone(offsetHz + toneHz - 1_920_000, 10);
        }
        CaptureOptions options =
                CaptureOptions.builder().frequencyOffsetHz(offsetHz).build();

        SampleStream stream = FrontEnd.open(take.stream(), 6, options);

        byte[][] bytes = new byte[1][8 * 11 * SUBFRAME];
        int count = 0;
        for (int run = 1; run > 0; count += run) {
            run = stream.read(bytes, count, 1000);
        }
        assertThat(stream.info().sampleRateHz()).isEqualTo(1_920_000);
        assertThat(count).isBetween(10 * SUBFRAME - 1, 10 * SUBFRAME + 1);
        float[] expected = tone(toneHz, 1_920_000, count);
        for (int n = 200; n < count - 200; n++) {
            double re = SampleFormat.FLOAT32.re(bytes[0], 8 * n) - expected[2 * n];
            double im = SampleFormat.FLOAT32.im(bytes[0], 8 * n) - expected[2 * n + 1];
            assertThat(Math.hypot(re, im)).as("the error in sample %d", n).isLessThan(0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2_000_000, 2_500_000, 1_800_000})
    void shouldDecodeAtARateThatIsNotLtes(double rateHz) {
        var reception = new Reception(SMALL, SMALL.take().first(100 * SUBFRAME).resampled(rateHz)).assertDecodes();

        assertThat(reception.endTti).isEqualTo(200);
        assertThat(reception.warnings).isEmpty();
    }

    @Test
    void shouldPickACarrierOutOfAWiderRecording() {
        Take take = SMALL.take().first(60 * SUBFRAME).resampled(10e6).shifted(-3_001_000);
        CaptureOptions options =
                CaptureOptions.builder().frequencyOffsetHz(-3e6).build();

        var reception = new Reception(SMALL, take.withTone(-1e6, 30).unmarked(), options).assertDecodes();

        assertThat(reception.firstTti).isEqualTo(100);
    }

    @Test
    void shouldRemoveAGivenOffsetAndTheDcThatItWouldMakeATone() {
        Take take = SMALL.take().first(100 * SUBFRAME).shifted(-400_000).withTone(0, 5);

        var reception = new Reception(
                SMALL, take, CaptureOptions.builder().frequencyOffsetHz(-4e5).build());

        assertThat(reception.assertDecodes().warnings).isEmpty();
    }

    @Test
    void shouldKeepAMarkedGapInItsPlace() {
        Take take = SMALL.take().first(60 * SUBFRAME).resampled(2e6).withGap(20 * 2000 + 100, 3800);

        assertThat(new Reception(SMALL, take).assertDecodesFrom(100).lostTtis).containsExactly(120L, 121L);
    }

    @Test
    void shouldRefuseABandThatTheRecordingDoesNotCover() {
        Take take = new Take(new float[1][10_000], 1_920_000, null);
        CaptureOptions far = CaptureOptions.builder().frequencyOffsetHz(847e6).build();

        assertThatThrownBy(() -> FrontEnd.open(take.stream(), 15, CaptureOptions.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("1920000 Hz is too low for ul-Bandwidth 15");
        assertThatThrownBy(() -> FrontEnd.open(take.stream(), 6, far))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("allowed: -420000 to 420000 Hz");
    }

    private static float[] tone(double hz, double rateHz, int length) {
        float[] values = new float[2 * length];
        for (int n = 0; n < length; n++) {
            values[2 * n] = (float) Math.cos(2 * Math.PI * hz * n / rateHz);
            values[2 * n + 1] = (float) Math.sin(2 * Math.PI * hz * n / rateHz);
        }
        return values;
    }
}
