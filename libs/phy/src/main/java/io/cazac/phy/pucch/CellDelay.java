package io.cazac.phy.pucch;

import io.cazac.phy.Carrier;
import java.nio.ByteBuffer;

/**
 * The timing offset that a cell's UEs have in common, where a UE's window starts before it has one of its own.
 *
 * <p>One UE that is 5 us late looks much like a punctual one on the next cyclic shift. Only the true offset puts the energy
 * of all expected channels where they were expected, in both slots.
 */
final class CellDelay {
    private static final float EARLIEST_US = -3;
    private static final float STEP_US = 0.5f;
    private static final int STEPS = 19;

    static final int BYTES = 3 * Integer.BYTES + (STEPS + 1) * Float.BYTES;

    /** Once this many transmissions have been heard clearly, the search rests between TTIs that {@link #REST} divides. */
    private static final int SETTLED = 16;

    /** A prime, so that it meets every periodic report in turn. */
    private static final int REST = 127;

    private static final float DECAY = 0.8f;

    /** How many standard deviations better another delay must be. */
    private static final float SIGNIFICANT = 4;

    /** After a move of this many steps, the UEs' own windows are stale too. */
    private static final int JUMP = 4;

    private final float[] profile = new float[STEPS];
    private final float[] energies = new float[Carrier.MAX_ANTENNAS];
    private float variance;
    private int step = Math.round(-EARLIEST_US / STEP_US);
    private int epoch;
    private int heard;

    float delayUs() {
        return EARLIEST_US + STEP_US * step;
    }

    /** Returns a number that changes whenever the cell's timing jumps. */
    int epoch() {
        return epoch;
    }

    void heardClearly() {
        heard = Math.min(heard + 1, SETTLED);
    }

    boolean searchesAt(long tti) {
        return heard < SETTLED || tti % REST == 0;
    }

    /** Adds what one RB's candidates would collect at each delay. */
    void add(Candidates candidates, RbSignal signal) {
        for (int i = 0; i < candidates.size(); i++) {
            for (int s = 0; s < 2; s++) {
                CandidateSlot slot = candidates.get(i).slots[s];
                slot.setDoppler(candidates.get(i).track.dopplerHz());
                for (int at = 0; at < STEPS; at++) {
                    signal.measure(slot, s, DelayBasis.at(slot.shift, EARLIEST_US + STEP_US * at), energies);
                    for (int antenna = 0; antenna < signal.antennas; antenna++) {
                        profile[at] += energies[antenna];
                    }
                }
                variance += signal.antennas * slot.groupCount();
            }
        }
    }

    /** Moves to the best delay, if noise cannot account for its lead. */
    void decide() {
        int best = step;
        for (int at = 0; at < STEPS; at++) {
            best = profile[at] > profile[best] ? at : best;
        }
        // The noise at nearby delays is much the same, so their difference needs a smaller lead.
        float independence = Math.min(1, Math.abs(best - step) * STEP_US * DelayBasis.SLOPE_PER_US);
        if (profile[best] - profile[step] > SIGNIFICANT * independence * (float) Math.sqrt(2 * variance)) {
            epoch += Math.abs(best - step) >= JUMP ? 1 : 0;
            heard = Math.abs(best - step) >= JUMP ? 0 : heard;
            step = best;
        }
        for (int at = 0; at < STEPS; at++) {
            profile[at] *= DECAY;
        }
        variance *= DECAY * DECAY;
    }

    void writeTo(ByteBuffer out) {
        out.putInt(step).putInt(epoch).putInt(heard).putFloat(variance);
        for (float energy : profile) {
            out.putFloat(energy);
        }
    }

    void readFrom(ByteBuffer in) {
        step = in.getInt();
        epoch = in.getInt();
        heard = in.getInt();
        variance = in.getFloat();
        for (int at = 0; at < STEPS; at++) {
            profile[at] = in.getFloat();
        }
    }
}
