package io.cazac.capture;

import io.cazac.capture.StreamInfo.Mark;
import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.scfdma.Numerology;
import org.jspecify.annotations.Nullable;

/** Puts together the stages between a stream of samples and its subframes. */
final class Stages {
    private Stages() {}

    static FrameSource frames(
            SampleStream samples,
            CellConfig cell,
            @Nullable Schedule schedule,
            CaptureOptions options,
            Warnings warnings) {
        StreamInfo info = samples.info();
        Carrier carrier = cell.carrier();
        checkCoversBand(info, carrier);
        Numerology numerology = Numerology.forSampleRate(info.sampleRateHz(), carrier.prefix())
                .orElseThrow(() -> new BadInputException(info.name(), "its sample rate is not one of LTE's"));
        Mark mark = options.firstTti() != null ? new Mark(0, options.firstTti()) : info.mark();
        if (mark == null) {
            throw new BadInputException(info.name(), "does not say which subframe it starts with; give --first-tti");
        }
        return new Framer(samples, numerology, mark, warnings);
    }

    private static void checkCoversBand(StreamInfo info, Carrier carrier) {
        int bandHz = carrier.bandwidthRbs() * Carrier.SUBCARRIERS_PER_RB * Carrier.SUBCARRIER_SPACING_HZ;
        if (info.sampleRateHz() < bandHz) {
            throw new BadInputException(
                    info.name(),
                    "the sample rate of " + Math.round(info.sampleRateHz()) + " Hz is too low for ul-Bandwidth "
                            + carrier.bandwidthRbs() + ", which is " + bandHz + " Hz wide");
        }
    }
}
