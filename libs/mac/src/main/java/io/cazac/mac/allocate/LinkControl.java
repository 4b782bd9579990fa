package io.cazac.mac.allocate;

import io.cazac.mac.uci.Measurement;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One UE's timing and power loops. Their constants are our own choice. */
final class LinkControl {
    /** Above half a step, so that a UE between two steps is left alone. */
    private static final double TIMING_TOLERANCE_US = 0.75 * TimingAdvance.STEP_US;

    private static final double TIMING_DEVIATIONS = 2.5;
    private static final double TIMING_DRIFT_US2_PER_MS = 2e-4;

    /** The timing variance from fading, which does not depend on the SNR. */
    private static final double TIMING_FADING_US2 = 0.25;

    /** The timing variance from noise, at 0 dB SNR. A false detection has a low SNR, and so counts for little. */
    private static final double TIMING_NOISE_US2 = 0.1;

    /** 10^(x/10) = exp(x ln(10)/10), and exp is several times faster than pow. */
    private static final double NEPERS_PER_DB = StrictMath.log(10) / 10;

    private static final double POWER_TOLERANCE_DB = 1;
    private static final double POWER_DEVIATIONS = 1.5;
    private static final double POWER_DRIFT_DB2_PER_MS = 5e-3;
    private static final double POWER_FADING_DB2 = 9;
    private static final int LARGE_STEP_DB = 3;

    /** A UE that misses this many reports in a row is told to raise its power. */
    private static final int SILENCES_FOR_A_BOOST = 3;

    /** A UE that stays silent after this many boosts is taken to have left. */
    private static final int MAX_BOOSTS = 4;

    private final KalmanTracker timingUs = new KalmanTracker(TIMING_DRIFT_US2_PER_MS);
    private final KalmanTracker snrDb = new KalmanTracker(POWER_DRIFT_DB2_PER_MS);
    private int silences;
    private int boosts;

    void heardPucch(long tti, Measurement signal, boolean obeyed) {
        heardTiming(tti, signal, obeyed);
        snrDb.measure(tti, signal.snrDb(), POWER_FADING_DB2, obeyed);
        silences = 0;
        boosts = 0;
    }

    void heardTiming(long tti, Measurement signal, boolean obeyed) {
        double noise = TIMING_NOISE_US2 * StrictMath.exp(-signal.snrDb() * NEPERS_PER_DB);
        timingUs.measure(tti, signal.timingUs(), TIMING_FADING_US2 + noise, obeyed);
    }

    /** Notes a report that was due while nothing at all came on the PUCCH. */
    void missedReport() {
        silences = Math.min(silences + 1, SILENCES_FOR_A_BOOST);
    }

    /** Orders the timing advance that is due in a downlink subframe, and returns its steps, or 0. */
    int orderAdvance(long tti) {
        if (!timingUs.isOff(0, TIMING_TOLERANCE_US, TIMING_DEVIATIONS)) {
            return 0;
        }
        long wanted = Math.round(timingUs.value() / TimingAdvance.STEP_US);
        int steps = (int) Math.max(TimingAdvance.MIN_STEPS, Math.min(TimingAdvance.MAX_STEPS, wanted));
        timingUs.applyCommand(-steps * TimingAdvance.STEP_US, tti + TimingAdvance.DELAY);
        return steps;
    }

    /** Orders the power step that is due in a downlink subframe, and returns it in dB, or 0. */
    int orderPower(long tti, double targetSnrDb) {
        // A boost makes up for a loss that the estimate has not seen, so it leaves the estimate alone.
        if (silences == SILENCES_FOR_A_BOOST && boosts < MAX_BOOSTS) {
            silences = 0;
            boosts++;
            return LARGE_STEP_DB;
        }
        if (!snrDb.isOff(targetSnrDb, POWER_TOLERANCE_DB, POWER_DEVIATIONS)) {
            return 0;
        }
        double shortfallDb = targetSnrDb - snrDb.value();
        int stepDb = shortfallDb >= LARGE_STEP_DB ? LARGE_STEP_DB : shortfallDb > 0 ? 1 : -1;
        snrDb.applyCommand(stepDb, tti + PowerCommand.DELAY);
        return stepDb;
    }

    /** The PUCCH's mean SNR as the UE really sends it. */
    double snrDb(boolean obeyed) {
        return snrDb.value() - (obeyed ? 0 : snrDb.commandSum());
    }

    void writeTo(DataOutput out) throws IOException {
        timingUs.writeTo(out);
        snrDb.writeTo(out);
        out.writeByte(silences);
        out.writeByte(boosts);
    }

    void readFrom(DataInput in) throws IOException {
        timingUs.readFrom(in);
        snrDb.readFrom(in);
        silences = in.readByte();
        boosts = in.readByte();
    }
}
