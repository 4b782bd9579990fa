package io.cazac.phy.pucch;

import io.cazac.phy.Carrier;

/**
 * Three real vectors that span a UE's channel over the 12 subcarriers of an RB: flat, sloping and curved, around the phase
 * ramp of its cyclic shift and delay.
 *
 * <p>The receiver works on the sums and differences of subcarriers that mirror each other about the RB's centre. There a phase
 * ramp is a real vector, six cosines and then six sines, and so is every filter, which halves the work.
 */
final class DelayBasis {
    static final int SIZE = Carrier.SUBCARRIERS_PER_RB;
    static final int HALF = SIZE / 2;
    static final int VECTORS = 3;

    /** How far a delay turns the phase from one subcarrier to the next. */
    static final float TURNS_PER_US = Carrier.SUBCARRIER_SPACING_HZ / 1e6f;

    /** The mean square of a subcarrier's distance from the RB's centre. */
    private static final double MEAN_SQUARE = (SIZE * SIZE - 1) / 12.0;

    /** The size of the sloping part, against the flat one, that a small delay brings. */
    static final float SLOPE_PER_US = (float) (2 * Math.PI * TURNS_PER_US * Math.sqrt(MEAN_SQUARE));

    private static final float FLAT = (float) Math.sqrt(1.0 / HALF);
    private static final float[] SLOPE = new float[HALF];
    private static final float[] CURVE = new float[HALF];

    static {
        double curveEnergy = 0;
        for (int i = 0; i < HALF; i++) {
            curveEnergy += curve(i) * curve(i);
        }
        for (int i = 0; i < HALF; i++) {
            SLOPE[i] = (float) ((i + 0.5) / Math.sqrt(HALF * MEAN_SQUARE));
            CURVE[i] = (float) (curve(i) / Math.sqrt(curveEnergy));
        }
    }

    private DelayBasis() {}

    /** Returns the phase step between subcarriers, in turns. */
    static float rampTurns(int shift, float delayUs) {
        return (float) shift / SIZE - TURNS_PER_US * delayUs;
    }

    /** Writes the three orthonormal vectors, one after another. */
    static void fill(float rampTurns, float[] basis) {
        for (int i = 0; i < HALF; i++) {
            int step = Phasors.step(rampTurns * (i + 0.5f));
            float cos = Phasors.cos(step);
            float sin = Phasors.sin(step);
            basis[i] = FLAT * cos;
            basis[HALF + i] = FLAT * sin;
            basis[SIZE + i] = -SLOPE[i] * sin;
            basis[SIZE + HALF + i] = SLOPE[i] * cos;
            basis[2 * SIZE + i] = CURVE[i] * cos;
            basis[2 * SIZE + HALF + i] = CURVE[i] * sin;
        }
    }

    /** Returns the share of a channel's energy along one vector, for paths with this mean square delay. */
    static float share(int vector, float spreadUs2) {
        float slope = SLOPE_PER_US * SLOPE_PER_US * spreadUs2;
        // The curved share follows the fourth moment of the delays; this factor fits the standard's ETU profile.
        return vector == 0 ? 1 : vector == 1 ? slope : Math.min(slope * slope, slope / 2);
    }

    private static double curve(int i) {
        return (i + 0.5) * (i + 0.5) - MEAN_SQUARE;
    }
}
