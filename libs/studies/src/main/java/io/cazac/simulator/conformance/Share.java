package io.cazac.simulator.conformance;

/**
 * A share of successes, counted in independent batches. The trials within a batch may depend on each other, as those in one fade do.
 * It is immutable.
 */
record Share(long batches, long successes, long trials, double successSquares, double products, double trialSquares) {
    static final Share NONE = new Share(0, 0, 0, 0, 0, 0);

    /** Adds a batch. */
    Share plus(int good, int count) {
        return new Share(
                batches + 1,
                successes + good,
                trials + count,
                successSquares + (double) good * good,
                products + (double) good * count,
                trialSquares + (double) count * count);
    }

    double value() {
        return (double) successes / trials;
    }

    /**
     * Returns the standard error of a ratio, from the scatter of the batches. A few batches may agree by chance, so it is never
     * less than that of independent trials at the share that is being tested for.
     */
    double standardError(double tested) {
        double share = value();
        double scatter = successSquares - 2 * share * products + share * share * trialSquares;
        return Math.sqrt(Math.max(scatter * batches / Math.max(1, batches - 1), tested * (1 - tested) * trials))
                / trials;
    }
}
