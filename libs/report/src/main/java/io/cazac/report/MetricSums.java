package io.cazac.report;

/** A sum for each {@link Metric}. */
@SuppressWarnings("EnumOrdinal") // The sums are indexed for speed, and never stored by index.
final class MetricSums {
    private static final int METRIC_COUNT = Metric.values().length;

    private final double[] sums = new double[METRIC_COUNT];

    void count(Metric metric) {
        sums[metric.ordinal()]++;
    }

    void add(Metric metric, double value) {
        sums[metric.ordinal()] += value;
    }

    void add(MetricSums other) {
        for (int i = 0; i < METRIC_COUNT; i++) {
            sums[i] += other.sums[i];
        }
    }

    long of(Metric count) {
        return (long) sums[count.ordinal()];
    }

    long codewords() {
        return of(Metric.ACK) + of(Metric.NACK) + of(Metric.DTX);
    }

    /** Returns the share of the codewords that had this feedback. Like each mean, it is NaN where there is nothing to divide. */
    double percent(Metric feedback) {
        return 100.0 * of(feedback) / codewords();
    }

    /** Returns the block error rate of first attempts. */
    double blerPercent() {
        return 100 * mean(Metric.FIRST_FAILURES, Metric.FIRST_ATTEMPTS);
    }

    double mcs() {
        return mean(Metric.MCS, Metric.MCS_COUNT);
    }

    double puschSnrDb() {
        return mean(Metric.PUSCH_SNR_DB, Metric.PUSCH_COUNT);
    }

    double snrDb() {
        return mean(Metric.SNR_DB, Metric.PUCCH_COUNT);
    }

    double timingUs() {
        return mean(Metric.TIMING_US, Metric.MEASUREMENT_COUNT);
    }

    double dopplerHz() {
        return mean(Metric.DOPPLER_HZ, Metric.MEASUREMENT_COUNT);
    }

    double cqi() {
        return mean(Metric.CQI, Metric.CQI_COUNT);
    }

    private double mean(Metric sum, Metric count) {
        return sums[sum.ordinal()] / sums[count.ordinal()];
    }
}
