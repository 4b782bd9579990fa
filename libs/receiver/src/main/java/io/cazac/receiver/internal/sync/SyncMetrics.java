package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;
import static io.cazac.phy.Carrier.SUBCARRIER_SPACING_HZ;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The {@link SyncDetector}'s statistics over some subframes: detection, timing error and frequency error. */
final class SyncMetrics {
    /** A delay of this much looks like the next cyclic shift. */
    static final double SHIFT_US = 1e6 / (SUBCARRIERS_PER_RB * SUBCARRIER_SPACING_HZ);

    private static final double MIN_SCORE = 4;
    private static final double MIN_COHERENCE = 0.3;

    /** The imbalance is about 0.1 when the boundary is out by one shift, and 0.01 when it is right. */
    private static final double MAX_IMBALANCE = 0.05;

    private static final double MAX_DELAY_US = 2;

    /** In noise alone, the RBs' powers stay within this ratio. */
    private static final double NOISE_POWER_RATIO = 2;

    /** The share of the frequency estimates that is trimmed from each end. */
    private static final double TAIL = 0.15;

    /** A floor on the spread of the frequency estimates: the error of one at a usual SNR. */
    private static final double LEAST_SPREAD_HZ = 500;

    private static final double HARMLESS_HZ = 150;

    /** For each slot, the sum of {@link DelayProfile#agreement}, and its variance when the cell is absent. */
    final double[] agreement = new double[2];

    final double[] variance = new double[2];

    /** The sum of {@link DelayProfile#attainable} over both slots. */
    double attainable;

    /** The agreement with the FFT's window at the start of the prefix, and at its end. */
    double early;

    double late;

    /** A phasor whose angle is -2 pi delay / {@link #SHIFT_US}. */
    double delayRe;

    double delayIm;

    private final List<Double> frequenciesHz = new ArrayList<>();
    private double strongestPower;
    private double weakestPower = Double.POSITIVE_INFINITY;

    /** Returns the lesser of the two slots' agreements, in standard deviations. One slot alone can match by chance. */
    double score() {
        return variance[0] > 0 && variance[1] > 0
                ? Math.min(agreement[0] / Math.sqrt(variance[0]), agreement[1] / Math.sqrt(variance[1]))
                : 0;
    }

    /** Returns whether the cell's PUCCH is there, with about this boundary and in these subframes of the frame. */
    boolean confirms() {
        return score() > MIN_SCORE && agreement[0] + agreement[1] > MIN_COHERENCE * attainable;
    }

    /** Returns a figure that peaks when the boundary is right to within a microsecond or so. */
    double fit() {
        return early + late;
    }

    /** Returns how much better the late window does than the early one: positive when the signal is late. */
    private double imbalance() {
        return (late - early) / fit();
    }

    /** Returns the UEs' mean delay. It is ambiguous by whole cyclic shifts, and this is the alias nearest to {@code nearUs}. */
    double delayUs(double nearUs) {
        return nearUs + SHIFT_US * Phase.wrap(-Phase.of(delayRe, delayIm) - nearUs / SHIFT_US);
    }

    /** Returns whether the timing error is so small that the neighbouring aliases need not be tried. */
    boolean centred() {
        return isWithin(0.4);
    }

    /** Returns whether the timing error is within the usual spread of UEs about their mean. */
    boolean nearlyCentred() {
        return isWithin(1);
    }

    private boolean isWithin(double share) {
        return Math.abs(imbalance()) < share * MAX_IMBALANCE && Math.abs(delayUs(0)) < share * MAX_DELAY_US;
    }

    /** Returns whether some RB holds more than noise, be it the cell's PUCCH or not. */
    boolean hasSignal(double usualPower) {
        return strongestPower > NOISE_POWER_RATIO * weakestPower || strongestPower > usualPower / NOISE_POWER_RATIO;
    }

    /** Returns the power of the strongest RB. */
    double power() {
        return strongestPower;
    }

    /** Returns the trimmed mid-range of the UEs' frequencies. A median would follow one of two opposite Doppler shifts. */
    double frequencyHz() {
        return (quantileHz(TAIL) + quantileHz(1 - TAIL)) / 2;
    }

    /** Returns whether {@link #frequencyHz} is further from a value than chance and the UEs' own motion explain. */
    boolean frequencyDiffersFrom(double hz) {
        double spreadHz = Math.max(LEAST_SPREAD_HZ, (quantileHz(1 - TAIL) - quantileHz(TAIL)) / 2);
        return Math.abs(frequencyHz() - hz) > HARMLESS_HZ + 3.5 * spreadHz / Math.sqrt(frequenciesHz.size());
    }

    /** Adds the frequency of one transmission in one slot. */
    void addFrequency(double hz) {
        frequenciesHz.add(hz);
    }

    /** Adds the power of one RB in one slot. */
    void addPower(double power) {
        if (power > 0) {
            strongestPower = Math.max(strongestPower, power);
            weakestPower = Math.min(weakestPower, power);
        }
    }

    private double quantileHz(double share) {
        Collections.sort(frequenciesHz);
        return frequenciesHz.isEmpty() ? 0 : frequenciesHz.get((int) (share * frequenciesHz.size()));
    }
}
