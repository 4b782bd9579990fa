package io.cazac.receiver.internal.sync;

import static io.cazac.receiver.internal.sync.OwnCaptures.SMALL;
import static io.cazac.receiver.internal.sync.OwnCaptures.SOUNDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.BadInputException;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.FrameSource;
import io.cazac.capture.SampleStream;
import io.cazac.capture.csv.Schedule;
import io.cazac.testing.NeedsReferenceData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AcquisitionTest {
    private static final int SUBFRAME = 1920;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "small-cell",
                "urban-5mhz",
                "busy-20mhz",
                "dense-4rx",
                "high-speed-train",
                "extended-prefix",
                "real-ue-a",
                "real-ue-b",
                "real-data-only"
            })
    @NeedsReferenceData
    void shouldPassAReferenceCaptureThroughUntouched(String capture) {
        assertUntouched(KnownCapture.reference(capture));
    }

    @Test
    void shouldPassAnAlignedCaptureThroughUntouched() {
        assertUntouched(SMALL);
        assertUntouched(SOUNDED);
    }

    private static void assertUntouched(KnownCapture capture) {
        Take take = capture.take();
        SampleStream original = take.stream();
        List<String> warnings = new ArrayList<>();
        FrameSource source = Synchroniser.open(
                take.stream(), Schedule.plans(capture.cell(), null), CaptureOptions.NONE, warnings::add);
        int length = (int) original.info().sampleRateHz() / 1000;
        byte[][] expected = new byte[source.antennas()][8 * length];
        while (original.read(expected, 0, length) > 0) {
            List<AntennaFrame> frames = source.next();
            assertThat(frames).isNotNull();
            for (int antenna = 0; antenna < expected.length; antenna++) {
                byte[] bytes = ((AntennaFrame.Samples) frames.get(antenna)).bytes();
                assertThat(Arrays.mismatch(bytes, expected[antenna])).isEqualTo(-1);
            }
        }
        assertThat(source.next()).isNull();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "small-cell, 777, 0, 101, 500",
        "small-cell, 0, 0, 100, 500",
        "small-cell, 200000, -5000, 205, 500",
        "urban-5mhz, 5001, 4800, 10161, 10320",
        "busy-20mhz, 40000, -2500, 5002, 5040",
        "dense-4rx, 3000, 1060, 38, 137",
        "high-speed-train, 1000, 3000, 21, 420",
        "extended-prefix, 1234, 0, 701, 860",
        "real-ue-a, 0, 0, 6788, 6789",
        "real-ue-b, 0, 0, 548, 549"
    })
    @NeedsReferenceData
    void shouldAcquireAReferenceCapture(String capture, int cut, double hz, long firstTti, long endTti) {
        assertAcquires(KnownCapture.reference(capture), cut, hz, firstTti, endTti);
    }

    @ParameterizedTest
    @CsvSource({"777, 0, 101", "0, 0, 100", "200000, -5000, 205"})
    void shouldFindBoundaryFrequencyAndTti(int cut, double hz, long firstTti) {
        assertAcquires(SMALL, cut, hz, firstTti, 500);
    }

    @Test
    void shouldAcquireACellWithTheExtendedPrefixAndGroupHopping() {
        assertAcquires(SOUNDED, 5001, 4800, 709, 867);
    }

    private static void assertAcquires(KnownCapture capture, int cut, double hz, long firstTti, long endTti) {
        var reception =
                new Reception(capture, capture.take().unmarked().without(0, cut).shifted(hz));

        reception.assertDecodes();
        assertThat(reception.firstTti).isEqualTo(firstTti);
        assertThat(reception.endTti).isEqualTo(endTti);
        assertThat(reception.warnings.get(0)).contains("found the first whole subframe", "TTI " + firstTti);
    }

    @Test
    void shouldSayWhereTheFirstSubframeIs() {
        var reception = new Reception(SMALL, SMALL.take().unmarked().without(0, 777));

        assertThat(reception.warnings)
                .containsExactly(
                        "take: found the first whole subframe at sample 1143: subframe 1 of frame 10, which is TTI 101");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1060, -600, 5000})
    void shouldRemoveAFrequencyErrorFromAMarkedCapture(double hz) {
        var reception = new Reception(SMALL, SMALL.take().shifted(hz)).assertDecodes();

        assertThat(reception.warnings).hasSize(1);
        Matcher said = Pattern.compile("about (-?\\d+) Hz").matcher(reception.warnings.get(0));
        assertThat(said.find()).isTrue();
        assertThat(Double.parseDouble(said.group(1))).isCloseTo(hz, within(100.0));
    }

    @Test
    void shouldFindTheBoundaryWhenOnlyTheTtiIsGiven() {
        CaptureOptions options = CaptureOptions.builder().firstTti(101).build();

        var reception = new Reception(SMALL, SMALL.take().unmarked().without(0, 777), options).assertDecodes();

        assertThat(reception.warnings).containsExactly("take: found the first whole subframe at sample 1143");
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 777, 1500})
    void shouldNoticeAMarkThatIsOffTheBoundary(int cut) {
        var reception = new Reception(SMALL, SMALL.take().without(0, cut)).assertDecodes();

        assertThat(reception.firstTti).isEqualTo(101);
        assertThat(reception.warnings).singleElement().asString().contains("not where cazac:tti puts them");
    }

    @ParameterizedTest
    @CsvSource({"100, 20, 10 us early", "101, 1901, 10 us late"})
    void shouldKeepEverySubframeWhenAMarkIsOnlyALittleOff(int tti, int cut, String finding) {
        Take take = SMALL.take().without(0, cut).first(100 * SUBFRAME).marked(tti);

        var reception = new Reception(SMALL, take).assertDecodes();

        assertThat(reception.endTti - reception.firstTti).isEqualTo(100);
        assertThat(reception.warnings).singleElement().asString().contains(finding);
    }

    @Test
    void shouldLookPastASilentStart() {
        Take take = SMALL.take().unmarked().without(0, 500).silenced(0, 90 * SUBFRAME);

        var reception = new Reception(SMALL, take.noisy(0.05)).assertDecodesFrom(192);

        assertThat(reception.firstTti).isEqualTo(101);
    }

    @Test
    void shouldFindASignalThatIsTooWeakToDecodeWell() {
        var reception =
                new Reception(SMALL, SMALL.take().unmarked().without(0, 777).noisy(4));

        assertThat(reception.firstTti).isEqualTo(101);
        assertThat(reception.lostTtis).isEmpty();
    }

    @Test
    void shouldCallTheFrameAmbiguousWithoutASchedule() {
        List<String> warnings = new ArrayList<>();
        Take take = SMALL.take().unmarked().without(0, 13 * SUBFRAME);

        FrameSource source = Synchroniser.open(
                take.stream(), Schedule.plans(SMALL.cell(), null), CaptureOptions.NONE, warnings::add);

        assertThat(source.firstTti() % 10).isEqualTo(3);
        assertThat(warnings).singleElement().asString().contains("ambiguous", "--first-tti");
    }

    @Test
    void shouldRefuseACaptureShorterThanASubframe() {
        assertThatThrownBy(() -> new Reception(SMALL, SMALL.take().first(1000)))
                .isInstanceOf(BadInputException.class)
                .hasMessage("take: holds no whole subframe: it ends after 1000 of 1920 samples");
    }
}
