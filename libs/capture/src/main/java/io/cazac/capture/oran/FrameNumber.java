package io.cazac.capture.oran;

import io.cazac.capture.CaptureOptions;
import io.cazac.capture.Ttis;
import io.cazac.capture.Warnings;
import io.cazac.mac.config.Periodicity;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.config.UeSpan;
import io.cazac.mac.occasion.PlanSource;
import java.util.OptionalLong;

/** Supplies the two upper bits of the frame number, which packets do not carry. */
final class FrameNumber {
    /** A schedule that starts this near to one of the four possible TTIs was logged with the capture. */
    private static final int NEAR_TTIS = 500;

    private FrameNumber() {}

    static long firstTti(String name, int wrappedTti, PlanSource plans, CaptureOptions options, Warnings warnings) {
        Long given = options.firstTti();
        if (given != null) {
            if (given % Message.TTI_PERIOD != wrappedTti) {
                warnings.warn(name + ": --first-tti " + given + " overrides the packets' own TTI, " + wrappedTti
                        + " modulo " + Message.TTI_PERIOD);
            }
            return given;
        }
        OptionalLong scheduleStart = plans.firstTti();
        long scheduled = scheduleStart.orElse(wrappedTti);
        long nearest = Ttis.nearest(wrappedTti, scheduled, Message.TTI_PERIOD);
        long tti = Math.floorMod(nearest, Ttis.PERIOD);
        if (scheduleStart.isEmpty()
                ? !plans.timeline().isConstant()
                        || plans.timeline().spans().stream().map(UeSpan::ue).anyMatch(FrameNumber::needsWholeNumber)
                : Math.abs(nearest - scheduled) > NEAR_TTIS) {
            warnings.warn(name + ": packets give the TTI only modulo " + Message.TTI_PERIOD + "; the first is taken as "
                    + tti + ", and if that is wrong, give --first-tti");
        }
        return tti;
    }

    private static boolean needsWholeNumber(UeConfig ue) {
        Periodicity ranks = ue.riOccasions();
        boolean hops =
                ue.srs() != null && ue.srs().hoppingBandwidth() < ue.srs().bandwidth();
        return hops || (ranks != null && Message.TTI_PERIOD % ranks.periodMs() != 0);
    }
}
