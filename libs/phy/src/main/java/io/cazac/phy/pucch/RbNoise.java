package io.cazac.phy.pucch;

import static io.cazac.phy.pucch.RbSignal.MAX_BLOCKS;

/**
 * The noise in each block of an RB. The antenna's floor is the more exact figure, and it stands as far as the block's own
 * residual agrees with it. Data traffic, clipping or a change of gain shows as disagreement, and then the residual rules.
 */
final class RbNoise {
    /** No noise is taken to be under this share of a block's power: the receiver's own models are no more exact. */
    private static final float LEAST = 1e-4f;

    /** A residual this many standard deviations from what was expected gets half the say. */
    private static final float SURPRISING_FALL = 2.5f;

    /** A rise is believed sooner, as one that is missed makes false alarms. */
    private static final float SURPRISING_RISE = 1.6f;

    /** What lies above the floor may crowd an RB's edge, as data's leakage does, and so counts this much more in a verdict. */
    private static final float COLOUR = 0.3f;

    /** A real UE's distortion is not white either. This share of a block's power is added to the noise in a verdict. */
    private static final float DISTORTION = 5e-4f;

    /** A pass that assumed a noise further off than this factor is done again. */
    private static final float TOLERANCE = 1.7f;

    /** One over each block's noise; 0 for a block of zeros, which then counts for nothing. */
    final float[] inverse = new float[MAX_BLOCKS];

    /** One over the noise that a signal in each block must stand out from. */
    final float[] cautiousInverse = new float[MAX_BLOCKS];

    private final RbSignal signal;
    private final NoiseFloor floor;
    private final float[] expected = new float[MAX_BLOCKS];
    private final float[] measured = new float[MAX_BLOCKS];

    RbNoise(RbSignal signal, NoiseFloor floor) {
        this.signal = signal;
        this.floor = floor;
    }

    /** Starts from the floor or, where there is none yet, from the block's whole power. */
    void begin() {
        for (int block = 0; block < signal.blocks(); block++) {
            boolean live = signal.gridPower[block] > 0;
            double floorPower = floor.power(signal.antennaIdOf(block));
            double share = live && floorPower > 0 ? floorPower / signal.gridPower[block] : 1;
            expected[block] = (float) Math.max(LEAST, Math.min(share, 2));
            inverse[block] = live ? 1 / expected[block] : 0;
            cautiousInverse[block] = inverse[block];
        }
    }

    /** Measures the noise in the residual, and returns whether it is about what the pass assumed. */
    boolean update(Residual residual) {
        float ratios = 0;
        float dimensions = 0;
        for (int block = 0; block < signal.blocks(); block++) {
            if (inverse[block] > 0) {
                measured[block] = Math.max(residual.power(block), LEAST);
                ratios += residual.dimensions(block) * Math.min(measured[block] / expected[block], TOLERANCE);
                dimensions += residual.dimensions(block);
            }
        }
        // All blocks together show a small rise that none of them could show alone.
        float common = dimensions > 0 ? believe(ratios / dimensions, dimensions) : 1;
        boolean steady = true;
        for (int block = 0; block < signal.blocks(); block++) {
            if (inverse[block] > 0) {
                float prior = common * expected[block];
                float power = prior * believe(measured[block] / prior, residual.dimensions(block));
                steady &= power * inverse[block] < TOLERANCE && power * inverse[block] > 1 / TOLERANCE;
                inverse[block] = 1 / power;
                cautiousInverse[block] = 1 / (power + DISTORTION + COLOUR * Math.max(power - expected[block], 0));
            }
        }
        return steady;
    }

    /** Hands the last measurement to the floor. */
    void end() {
        for (int block = 0; block < signal.blocks(); block++) {
            if (inverse[block] > 0) {
                floor.add(signal.antennaIdOf(block), measured[block] * signal.gridPower[block]);
            }
        }
    }

    /** Returns a measured ratio, drawn toward 1 as far as chance explains it. */
    private static float believe(float ratio, float dimensions) {
        float sigmas = ratio > 1 ? SURPRISING_RISE : SURPRISING_FALL;
        float surprise = (ratio - 1) * (ratio - 1) * dimensions / (ratio * sigmas * sigmas);
        return (1 + surprise * surprise * ratio) / (1 + surprise * surprise);
    }
}
