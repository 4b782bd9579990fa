package io.cazac.phy.pucch;

import io.cazac.phy.Carrier;
import java.util.stream.IntStream;

/**
 * Three real vectors that span a UE's channel over the 12 subcarriers of an RB: flat, sloping and curved, around the phase
 * ramp of its cyclic shift and delay.
 *
 * <p>The receiver works on the sums and differences of subcarriers that mirror each other about the RB's centre. There a phase
 * ramp is a real vector, six cosines and then six sines, and so is every filter, which halves the work.
 */
final class DelayBasis {
    static final int SIZE = Carrier.SUBCARRIERS_PER_RB;
    static final int VECTORS = 3;

    /** How far a delay turns the phase from one subcarrier to the next. */
    static final float TURNS_PER_US = Carrier.SUBCARRIER_SPACING_HZ / 1e6f;

    /** The mean square of a subcarrier's distance from the RB's centre. */
    private static final double MEAN_SQUARE = (SIZE * SIZE - 1) / 12.0;

    /** The size of the sloping part, against the flat one, that a small delay brings. */
    static final float SLOPE_PER_US = (float) (2 * Math.PI * TURNS_PER_US * Math.sqrt(MEAN_SQUARE));

    private static final int HALF = SIZE / 2;

    /** Ramps are tabulated 0.17 us apart. The sloping vector takes up the rest of a delay. */
    private static final int STEPS_PER_SHIFT = 32;

    private static final int STEPS = SIZE * STEPS_PER_SHIFT;
    private static final float STEPS_PER_US = STEPS * TURNS_PER_US;
    private static final DelayBasis[] TABLE =
            IntStream.range(0, STEPS).mapToObj(DelayBasis::new).toArray(DelayBasis[]::new);

    /** The three orthonormal vectors, one after another. */
    final float[] vectors = new float[VECTORS * SIZE];

    /** The ramp's phase between subcarriers 0 to 11 apart: the cosines, and then the sines. */
    final float[] lags = new float[2 * SIZE];

    private DelayBasis(int step) {
        double radians = 2 * Math.PI * step / STEPS;
        double curveNorm = Math.sqrt(
                IntStream.range(0, HALF).mapToDouble(i -> curve(i) * curve(i)).sum());
        for (int i = 0; i < HALF; i++) {
            double cos = StrictMath.cos(radians * (i + 0.5));
            double sin = StrictMath.sin(radians * (i + 0.5));
            double slope = (i + 0.5) / Math.sqrt(HALF * MEAN_SQUARE);
            vectors[i] = (float) (cos / Math.sqrt(HALF));
            vectors[HALF + i] = (float) (sin / Math.sqrt(HALF));
            vectors[SIZE + i] = (float) (-slope * sin);
            vectors[SIZE + HALF + i] = (float) (slope * cos);
            vectors[2 * SIZE + i] = (float) (curve(i) / curveNorm * cos);
            vectors[2 * SIZE + HALF + i] = (float) (curve(i) / curveNorm * sin);
        }
        for (int lag = 0; lag < SIZE; lag++) {
            lags[lag] = (float) StrictMath.cos(radians * lag);
            lags[SIZE + lag] = (float) StrictMath.sin(radians * lag);
        }
    }

    /** Returns the basis at the tabulated delay that is nearest. */
    static DelayBasis at(int shift, float delayUs) {
        return TABLE[Math.floorMod(shift * STEPS_PER_SHIFT - Math.round(delayUs * STEPS_PER_US), STEPS)];
    }

    static float tabulated(float delayUs) {
        return Math.round(delayUs * STEPS_PER_US) / STEPS_PER_US;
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
