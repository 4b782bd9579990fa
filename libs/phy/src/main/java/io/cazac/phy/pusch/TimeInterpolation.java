package io.cazac.phy.pusch;

import io.cazac.phy.CyclicPrefix;

/**
 * For each data symbol, the mix a u + b v of a {@link ChannelEstimator}'s responses that best predicts its channel, and the noise that
 * the symbol then has. The model is fading with the classical Doppler spectrum, as wide as the variation between the slots suggests.
 */
final class TimeInterpolation {
    static final int MAX_COLUMNS = 12;
    static final double SLOT_SECONDS = 0.0005;

    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double LEAST_VARIATION = 1e-6;

    /** That of a Doppler spread of 620 Hz. Two pilots say little of a faster channel. */
    private static final double GREATEST_VARIATION = 0.6;

    private final CyclicPrefix prefix;
    private final double[] fromPilot = new double[MAX_COLUMNS];
    private final double[] a = new double[MAX_COLUMNS];
    private final double[] b = new double[MAX_COLUMNS];
    private final double[] noise = new double[MAX_COLUMNS];

    TimeInterpolation(CyclicPrefix prefix) {
        this.prefix = prefix;
        double symbolSlots = (prefix == CyclicPrefix.NORMAL ? 2048 + 144 : 2048 + 512) / 15360.0;
        for (int column = 0; column < PuschFormat.dataSymbols(prefix, false); column++) {
            int pilot = Dmrs.symbol(prefix, Dmrs.slotOfData(prefix, column));
            fromPilot[column] = (Dmrs.symbolOfData(prefix, column) - pilot) * symbolSlots;
        }
    }

    /** Returns a data symbol's time after the DMRS of its slot, in slots. */
    double slotsFromPilot(int column) {
        return fromPilot[column];
    }

    /** Returns its time after the point half way between the two DMRS. */
    double slotsFromMiddle(int column) {
        return fromPilot[column] + Dmrs.slotOfData(prefix, column) - 0.5;
    }

    /** Holds each slot's channel. */
    void hold(ChannelEstimator channel, int columns) {
        double spread = spread(channel.variation());
        for (int column = 0; column < columns; column++) {
            double near = correlation(spread, fromPilot[column]);
            int slot = Dmrs.slotOfData(prefix, column);
            set(column, near * (1 - slot), near * slot, channel, channel.power() * (1 - near * near));
        }
    }

    /** Interpolates between the slots, and extrapolates beyond them. */
    void interpolate(ChannelEstimator channel, int columns) {
        double spread = spread(channel.variation());
        double between = correlation(spread, 1);
        for (int column = 0; column < columns; column++) {
            double first = correlation(spread, slotsFromMiddle(column) + 0.5);
            double second = correlation(spread, slotsFromMiddle(column) - 0.5);
            double ofSum = (second + first) / (ROOT_TWO * (1 + between));
            double ofDifference = (second - first) / (ROOT_TWO * (1 - between));
            double unexplained = 1 - ofSum * ofSum * (1 + between) - ofDifference * ofDifference * (1 - between);
            set(column, ofSum, ofDifference, channel, channel.power() / (1 + between) * Math.max(unexplained, 0));
        }
    }

    float weightOfU(int column) {
        return (float) a[column];
    }

    float weightOfV(int column) {
        return (float) b[column];
    }

    /** Returns the power of the whitened noise and of the channel's error together. */
    float noise(int column) {
        return (float) noise[column];
    }

    private void set(int column, double ofU, double ofV, ChannelEstimator channel, double unexplainedPower) {
        a[column] = ofU;
        b[column] = ofV;
        noise[column] = 1 + channel.error(ofU, ofV) + unexplainedPower;
    }

    /** Returns x^2 such that J0(x), which is near (1 - x^2 / 8)^2, is the correlation between the slots. */
    private static double spread(double variation) {
        double bounded = Math.min(Math.max(variation, LEAST_VARIATION), GREATEST_VARIATION);
        return 8 * (1 - Math.sqrt((1 - bounded) / (1 + bounded)));
    }

    /** Returns J0(x t) by its power series. */
    private static double correlation(double spread, double slots) {
        double quarter = spread * slots * slots / 4;
        double sum = 1;
        for (int n = 7; n > 0; n--) {
            sum = 1 - sum * quarter / (n * n);
        }
        return sum;
    }
}
