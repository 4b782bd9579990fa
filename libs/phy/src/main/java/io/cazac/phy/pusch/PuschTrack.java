package io.cazac.phy.pusch;

import java.nio.ByteBuffer;

/** What the receiver has learnt of one UE's channel from its PUSCHs. Keep one for each UE, and hand it in with each of them. */
public final class PuschTrack {
    /** The size of what {@link #writeTo} writes. */
    public static final int BYTES = Long.BYTES + Integer.BYTES + 5 * Float.BYTES;

    /** Frequencies this far apart turn the channel alike from one DMRS to the next. */
    static final double ALIAS_HZ = 2000;

    /** The shift at 500 km/h, 1,944 Hz, and a UE's own error. */
    static final double GREATEST_HZ = 2400;

    /** Most UEs lie about 0 Hz with this variance, and the others anywhere. */
    private static final float USUAL_HZ2 = 300 * 300;

    private static final double UNUSUAL_SHARE = 0.1;
    private static final double LEAST_CHANGE_HZ2 = 30 * 30;
    private static final double DRIFT_HZ2_PER_TTI = 100;

    /** The chance, at each transmission, that a train has passed a mast and the shift has changed its sign. */
    private static final double REVERSAL = 0.01;

    /** The chance, at each transmission and in each TTI, that the track no longer says anything. */
    private static final double LOSS = 0.005;

    private static final double LOSS_PER_TTI = 0.0005;

    /** Between these variations, fading comes to move the phase so much that the track could stray to an alias. */
    private static final double SLOW_VARIATION = 0.08;

    private static final double FAST_VARIATION = 0.16;
    private static final float FIRST_VARIATION = 0.02f;
    private static final int MEMORY = 16;

    private long lastTti;
    private int count;
    private float frequencyHz;
    private float changeHz2 = USUAL_HZ2;
    private float chanceBelow;
    private float chanceAbove;
    private float variation = FIRST_VARIATION;

    public void writeTo(ByteBuffer out) {
        out.putLong(lastTti).putInt(count).putFloat(frequencyHz).putFloat(changeHz2);
        out.putFloat(chanceBelow).putFloat(chanceAbove).putFloat(variation);
    }

    /** Reads what {@link #writeTo} wrote. */
    public static PuschTrack readFrom(ByteBuffer in) {
        var track = new PuschTrack();
        track.lastTti = in.getLong();
        track.count = in.getInt();
        track.frequencyHz = in.getFloat();
        track.changeHz2 = in.getFloat();
        track.chanceBelow = in.getFloat();
        track.chanceAbove = in.getFloat();
        track.variation = in.getFloat();
        return track;
    }

    double frequencyHz() {
        return frequencyHz;
    }

    /** Returns the variance of the frequency at a TTI, about the last one. */
    double frequencyVariance(long tti) {
        return changeHz2 + LEAST_CHANGE_HZ2 + DRIFT_HZ2_PER_TTI * age(tti);
    }

    /** Returns the probability density, for each Hz, of a frequency that is measured with some variance. */
    double density(double hz, double measuredVariance, long tti) {
        double fresh =
                (1 - UNUSUAL_SHARE) * normal(hz, USUAL_HZ2 + measuredVariance) + UNUSUAL_SHARE / (2 * GREATEST_HZ);
        if (count == 0) {
            return fresh;
        }
        double variance = frequencyVariance(tti) + measuredVariance;
        double followed = (1 - REVERSAL) * near(hz, variance) + REVERSAL * near(-hz, variance);
        double fading = Math.max(variation - SLOW_VARIATION, 0) / (FAST_VARIATION - SLOW_VARIATION);
        double lost = Math.min(LOSS + LOSS_PER_TTI * age(tti) + fading, 1);
        return lost * fresh + (1 - lost) * followed;
    }

    /** Returns the mean of {@link ChannelEstimator#variation}. */
    double variation() {
        return Math.max(variation, 0);
    }

    /** Takes a subframe's frequency, its squared change, and the chances that the truth is one alias below or above. */
    void learnFrequency(long tti, double hz, double squaredChange, double below, double above) {
        count = Math.min(count + 1, MEMORY);
        lastTti = tti;
        frequencyHz = (float) hz;
        changeHz2 += (float) (0.25 * (squaredChange - changeHz2));
        chanceBelow = (float) below;
        chanceAbove = (float) above;
    }

    void learnVariation(double measured, double weight) {
        variation += (float) (weight * (measured - variation) / (count + 1));
    }

    private double age(long tti) {
        return count == 0 ? 0 : Math.abs((double) tti - (double) lastTti);
    }

    private double near(double hz, double variance) {
        double change = hz - frequencyHz;
        return (1 - chanceBelow - chanceAbove) * normal(change, variance)
                + chanceBelow * normal(change + ALIAS_HZ, variance)
                + chanceAbove * normal(change - ALIAS_HZ, variance);
    }

    private static double normal(double value, double variance) {
        double exponent = value * value / (2 * variance);
        return exponent > 20 ? 0 : StrictMath.exp(-exponent) / Math.sqrt(2 * Math.PI * variance);
    }
}
