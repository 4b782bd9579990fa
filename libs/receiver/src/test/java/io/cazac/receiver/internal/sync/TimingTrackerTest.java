package io.cazac.receiver.internal.sync;

import static io.cazac.receiver.internal.sync.OwnCaptures.SMALL;
import static io.cazac.receiver.internal.sync.OwnCaptures.SOUNDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.capture.CaptureOptions;
import io.cazac.testing.NeedsReferenceData;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimingTrackerTest {
    private static final int SUBFRAME = 1920;

    @ParameterizedTest
    @CsvSource({
        "small-cell, 20, false",
        "small-cell, 6, false",
        "small-cell, -20, true",
        "high-speed-train, 20, false",
        "urban-5mhz, -20, false"
    })
    @NeedsReferenceData
    void shouldFollowAReferenceCaptureThatDrifts(String capture, double ppm, boolean live) {
        assertFollows(KnownCapture.reference(capture), ppm, live);
    }

    @ParameterizedTest
    @CsvSource({"20, false", "6, false", "-20, true"})
    void shouldFollowADriftingClock(double ppm, boolean live) {
        assertFollows(SMALL, ppm, live);
    }

    private static void assertFollows(KnownCapture capture, double ppm, boolean live) {
        Take take = capture.take().drifted(ppm);

        var reception = new Reception(capture, live ? take.live() : take).assertDecodes();

        assertThat(reception.warnings).hasSize(1);
        Matcher said = Pattern.compile("drifts by (\\S+) ppm").matcher(reception.warnings.get(0));
        assertThat(said.find()).as("%s", reception.warnings).isTrue();
        assertThat(Double.parseDouble(said.group(1))).isCloseTo(ppm, within(3.0));
    }

    @ParameterizedTest
    @CsvSource({"urban-5mhz, 20", "extended-prefix, -20"})
    @NeedsReferenceData
    void shouldKeepTheTimingOfAReferenceCaptureThroughDrift(String capture, double ppm) {
        assertKeepsTiming(KnownCapture.reference(capture), ppm);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, -20})
    void shouldKeepTheUesOwnTimingThroughDrift(double ppm) {
        assertKeepsTiming(SOUNDED, ppm);
    }

    private static void assertKeepsTiming(KnownCapture capture, double ppm) {
        assertThat(new Reception(capture, capture.take().drifted(ppm)).soundingTimingErrorUs())
                .isLessThan(0.26);
    }

    @ParameterizedTest
    @CsvSource({
        "384100, 11",
        "384100, 137",
        "385000, 1000",
        "399999, 1700",
        "384000, 1920",
        "300500, 9000",
        "300500, 18900",
        "100000, 100000",
        "3000, 500",
        "3000, 1920",
        "5000, 9000",
        "700000, 500"
    })
    void shouldFindTheBoundaryAgainAfterAnUnmarkedLoss(int from, int count) {
        assertRecovers(SMALL, from, count);
    }

    @ParameterizedTest
    @CsvSource({"384100, 11", "384000, 1920", "300500, 18900", "3000, 500"})
    @NeedsReferenceData
    void shouldFindTheBoundaryOfAReferenceCaptureAgain(int from, int count) {
        assertRecovers(KnownCapture.reference("small-cell"), from, count);
    }

    private static void assertRecovers(KnownCapture capture, int from, int count) {
        var reception = new Reception(capture, capture.take().without(from, count));

        reception.assertDecodesFrom(100);
        long firstHit = 100 + from / SUBFRAME;
        long lastHit = 100 + (from + count - 1) / SUBFRAME;
        assertThat(reception.firstTti).isEqualTo(100);
        assertThat(reception.endTti).isEqualTo(500);
        assertThat(reception.lostTtis)
                .contains(firstHit, lastHit)
                .allMatch(tti -> tti >= firstHit - 2 && tti <= lastHit + 2);
        assertThat(reception.warnings).singleElement().asString().contains("missing", "found the boundary again");
    }

    @Test
    void shouldKeepAGivenFirstTtiThroughAnEarlyLoss() {
        CaptureOptions options = CaptureOptions.builder().firstTti(100).build();

        var reception = new Reception(SMALL, SMALL.take().unmarked().without(3000, 500), options);

        assertThat(reception.assertDecodesFrom(100).endTti).isEqualTo(500);
        assertThat(reception.warnings).singleElement().asString().contains("found the boundary again");
    }

    @Test
    void shouldRecoverFromLossesInADriftingShiftedCapture() {
        Take take =
                SMALL.take().drifted(15).shifted(2000).without(500_000, 4321).without(250_000, 300);

        var reception = new Reception(SMALL, take).assertDecodesFrom(100);

        assertThat(reception.lostTtis).hasSizeBetween(4, 12);
        assertThat(reception.endTti).isEqualTo(500);
    }

    @Test
    void shouldRecoverInALiveStreamWithinAStride() {
        new Reception(SMALL, SMALL.take().without(384_100, 1000).live()).assertDecodesFrom(320);
    }

    @Test
    void shouldLoseOnlyTheSubframesThatAMarkedGapHits() {
        var reception = new Reception(SMALL, SMALL.take().withGap(50 * SUBFRAME + 1900, 30 * SUBFRAME));

        reception.assertDecodesFrom(100);
        assertThat(reception.lostTtis).hasSize(31).startsWith(150L).endsWith(180L);
        assertThat(reception.warnings).isEmpty();
    }

    @Test
    void shouldNotTakeATimingAdvanceForALoss() {
        Take fiveUsLate = SMALL.take().without(0, SUBFRAME - 10).marked(101);

        var reception = new Reception(SMALL, fiveUsLate.without(200 * SUBFRAME, 10));

        assertThat(reception.lostTtis).isEmpty();
        assertThat(reception.warnings).isEmpty();
    }

    @Test
    void shouldNotTakeSilenceForALoss() {
        Take take = SMALL.take().silenced(100 * SUBFRAME, 150 * SUBFRAME).noisy(0.05);

        var reception = new Reception(SMALL, take).assertDecodesFrom(350);

        assertThat(reception.lostTtis).isEmpty();
        assertThat(reception.warnings).isEmpty();
    }

    @Test
    void shouldFindTheFrequencyOfASignalThatStartsLate() {
        Take take = SMALL.take().shifted(4000).silenced(0, 100 * SUBFRAME).noisy(0.05);

        var reception = new Reception(SMALL, take).assertDecodesFrom(200);

        assertThat(reception.warnings).singleElement().asString().contains("frequency error");
    }
}
