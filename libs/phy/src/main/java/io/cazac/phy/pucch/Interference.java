package io.cazac.phy.pucch;

import static io.cazac.phy.pucch.DelayBasis.SIZE;

import java.util.Arrays;

/**
 * What a candidate's neighbours leave on the RB's subcarriers once it is despread. Each is Gaussian, at its measured power times
 * the leakage between the two covers, and spread over a window of delays.
 */
final class Interference {
    /** Powers come from a few antennas in one subframe, so the model errs on the high side. */
    private static final float HEADROOM = 1.5f;

    /** How much of a neighbour's change within the slot can land on one other cover. */
    private static final float VARIATION_LEAK = 0.6f;

    /** Echoes beyond a neighbour's window, as ETU's at 5 us: their share of the power for each us^2 of its spread. */
    private static final float ECHO_SHARE_PER_US2 = 0.08f;

    private static final double FIRST_ECHO_US = -1;
    private static final double LAST_ECHO_US = 5.5;

    /** A neighbour weaker than this, against the noise, is left out. */
    private static final float NEGLIGIBLE = 0.3f;

    private static final float[] ECHO_RE = new float[SIZE];
    private static final float[] ECHO_IM = new float[SIZE];
    private static final float[] HALF_SQUARED_RADIANS_PER_US2 = new float[SIZE];

    static {
        for (int lag = 0; lag < SIZE; lag++) {
            double radiansPerUs = 2 * Math.PI * DelayBasis.TURNS_PER_US * lag;
            double halfWidth = radiansPerUs * (LAST_ECHO_US - FIRST_ECHO_US) / 2;
            double centre = -radiansPerUs * (LAST_ECHO_US + FIRST_ECHO_US) / 2;
            double sinc = lag == 0 ? 1 : StrictMath.sin(halfWidth) / halfWidth;
            ECHO_RE[lag] = (float) (sinc * StrictMath.cos(centre));
            ECHO_IM[lag] = (float) (sinc * StrictMath.sin(centre));
            HALF_SQUARED_RADIANS_PER_US2[lag] = (float) (radiansPerUs * radiansPerUs / 2);
        }
    }

    /** The correlation between subcarriers 0 to 11 apart, in units of the noise. */
    final float[] re = new float[SIZE];

    final float[] im = new float[SIZE];

    private final float[] cellRe = new float[4];
    private final float[] cellIm = new float[4];

    /** Works out how a candidate looks to its neighbours: a two-sided exponential profile of delays, and echoes. */
    static void describe(Candidate candidate) {
        float spreadUs2 = candidate.model.spreadUs2;
        float strongest = Math.max(candidate.slots[0].power, candidate.slots[1].power);
        if (strongest == 0) {
            return;
        }
        for (CandidateSlot slot : candidate.slots) {
            float turns = DelayBasis.rampTurns(slot.shift, candidate.model.delayUs);
            // The main paths may have faded in this slot while the others have not.
            float echoes = ECHO_SHARE_PER_US2 * spreadUs2 * strongest;
            float main = slot.power + 0.25f * (strongest - slot.power);
            for (int lag = 0; lag < SIZE; lag++) {
                float profileRe = main / (1 + HALF_SQUARED_RADIANS_PER_US2[lag] * spreadUs2) + echoes * ECHO_RE[lag];
                float profileIm = echoes * ECHO_IM[lag];
                int step = Phasors.step(turns) * lag;
                float cos = Phasors.cos(step) * (HEADROOM / SIZE);
                float sin = Phasors.sin(step) * (HEADROOM / SIZE);
                slot.correlationRe[lag] = profileRe * cos - profileIm * sin;
                slot.correlationIm[lag] = profileRe * sin + profileIm * cos;
            }
        }
    }

    /** Adds up the neighbours of one candidate in one slot, and returns whether any matters. */
    boolean collect(Candidates candidates, int index, int slot) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        Candidate victim = candidates.get(index);
        boolean any = false;
        for (int i = 0; i < candidates.size(); i++) {
            Candidate neighbour = candidates.get(i);
            if (i == index
                    || neighbour.slots[0].power + neighbour.slots[1].power == 0
                    || neighbour.sharesChannelWith(victim)) {
                continue;
            }
            CandidateSlot source = neighbour.slots[slot];
            float leak = coverLeak(victim.slots[slot], source) + VARIATION_LEAK * neighbour.model.variation;
            if (leak * source.correlationRe[0] * SIZE > NEGLIGIBLE) {
                any = true;
                for (int lag = 0; lag < SIZE; lag++) {
                    re[lag] += leak * source.correlationRe[lag];
                    im[lag] += leak * source.correlationIm[lag];
                }
            }
        }
        return any;
    }

    /**
     * Returns the share of a source's despread energy that the victim's despreading picks up. Symbols that both know add
     * coherently, and the search over messages lines the rest up with them.
     */
    private float coverLeak(CandidateSlot victim, CandidateSlot source) {
        Arrays.fill(cellRe, 0);
        Arrays.fill(cellIm, 0);
        float unknown = 0;
        boolean spread = victim.waveform.groupCount <= 2 && source.waveform.groupCount <= 2;
        for (int symbol = 0; symbol < Math.min(victim.waveform.symbolCount, source.waveform.symbolCount); symbol++) {
            float weight = victim.weights[symbol];
            int cell = 2 * victim.waveform.groupOf[symbol] + source.waveform.groupOf[symbol];
            if (spread || cell == 0) {
                cellRe[cell] += weight
                        * (victim.coverRe[symbol] * source.coverRe[symbol]
                                + victim.coverIm[symbol] * source.coverIm[symbol]);
                cellIm[cell] += weight
                        * (victim.coverRe[symbol] * source.coverIm[symbol]
                                - victim.coverIm[symbol] * source.coverRe[symbol]);
            } else {
                unknown += weight * weight;
            }
        }
        for (int cell = 1; cell < cellRe.length; cell++) {
            unknown += cellRe[cell] * cellRe[cell] + cellIm[cell] * cellIm[cell];
        }
        float known = cellRe[0] * cellRe[0] + cellIm[0] * cellIm[0];
        return (known + unknown + 2 * (float) Math.sqrt(known * unknown)) / (source.gain * source.gain);
    }
}
