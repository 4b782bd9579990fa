package io.cazac.report;

/** A sum for each {@link Tally}. */
@SuppressWarnings("EnumOrdinal") // The sums are indexed for speed, and never stored by index.
final class Sums {
    private static final int TALLIES = Tally.values().length;

    private final double[] sums = new double[TALLIES];

    void count(Tally tally) {
        sums[tally.ordinal()]++;
    }

    void add(Tally tally, double value) {
        sums[tally.ordinal()] += value;
    }

    void add(Sums other) {
        for (int i = 0; i < TALLIES; i++) {
            sums[i] += other.sums[i];
        }
    }

    long of(Tally count) {
        return (long) sums[count.ordinal()];
    }

    long codewords() {
        return of(Tally.ACK) + of(Tally.NACK) + of(Tally.DTX);
    }

    /** Returns the share of the codewords that had this feedback. Like each mean, it is NaN where there is nothing to divide. */
    double percent(Tally feedback) {
        return 100.0 * of(feedback) / codewords();
    }

    double snrDb() {
        return mean(Tally.SNR_DB, Tally.PUCCH_COUNT);
    }

    double timingUs() {
        return mean(Tally.TIMING_US, Tally.MEASUREMENT_COUNT);
    }

    double dopplerHz() {
        return mean(Tally.DOPPLER_HZ, Tally.MEASUREMENT_COUNT);
    }

    double cqi() {
        return mean(Tally.CQI, Tally.CQI_COUNT);
    }

    private double mean(Tally sum, Tally count) {
        return sums[sum.ordinal()] / sums[count.ordinal()];
    }
}
