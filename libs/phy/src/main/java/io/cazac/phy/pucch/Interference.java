package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.pucch.DelayBasis.SIZE;

/**
 * What a candidate leaves on the RB's subcarriers once a neighbour is despread: a Gaussian signal, at its measured power times
 * the leakage between the two covers, and spread over a window of delays.
 */
final class Interference {
    /** Powers come from a few antennas in one subframe, so the model errs on the high side. */
    private static final float HEADROOM = 1.5f;

    /** How much of a neighbour's change within the slot can land on one other cover. */
    private static final float VARIATION_LEAK = 0.6f;

    /** Above this variation, a Doppler spread of 110 Hz, it pays to work out which covers the change lands on. */
    private static final float SLOW_VARIATION = 0.005f;

    /** What one report picks up of another: 2 pilots of 7 add coherently, and the search lines up the rest. */
    private static final float REPORT_LEAK = 0.37f;

    /** Between a report and a spread signal no symbols add coherently. */
    private static final float MIXED_LEAK = 1 / 7f;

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

    private Interference() {}

    /** Works out how a candidate looks to its neighbours: a two-sided exponential profile of delays, and echoes. */
    static void describe(Candidate candidate) {
        float spreadUs2 = candidate.model.spreadUs2;
        float strongest = Math.max(candidate.slots[0].power, candidate.slots[1].power);
        // The main paths may have faded in one slot while the others have not.
        float echoes = HEADROOM / SIZE * ECHO_SHARE_PER_US2 * spreadUs2 * strongest;
        for (CandidateSlot slot : candidate.slots) {
            float main = HEADROOM / SIZE * (slot.power + 0.25f * (strongest - slot.power));
            slot.workOutChange();
            float[] ramp = slot.basis.lags;
            for (int lag = 0; lag < SIZE; lag++) {
                float re = main / (1 + HALF_SQUARED_RADIANS_PER_US2[lag] * spreadUs2) + echoes * ECHO_RE[lag];
                float im = echoes * ECHO_IM[lag];
                slot.correlation[lag] = re * ramp[lag] - im * ramp[SIZE + lag];
                slot.correlation[SIZE + lag] = re * ramp[SIZE + lag] + im * ramp[lag];
            }
        }
    }

    /** Returns the share of a described source's energy that a victim picks up in one slot, or 0 if that does not matter. */
    static float leak(Candidate victim, Candidate source, int slot) {
        if (source.sharesChannelWith(victim)) {
            return 0;
        }
        float variation = source.model.variation;
        float leak = victim.coded() || source.coded()
                ? (victim.coded() == source.coded() ? REPORT_LEAK : MIXED_LEAK) + VARIATION_LEAK * variation
                : spreadLeak(victim.slots[slot], source.slots[slot], variation);
        return leak * source.slots[slot].correlation[0] * SIZE > NEGLIGIBLE ? leak : 0;
    }

    private static float spreadLeak(CandidateSlot victim, CandidateSlot source, float variation) {
        float ofChange = VARIATION_LEAK;
        if (variation > SLOW_VARIATION) {
            // The change is mostly linear. What is left goes with its square, and may land on any cover.
            float onThisCover = HEADROOM * coverLeak(victim, source, source.changing) + variation / 2;
            // An ACK's pilots and data seldom line up as the bound has them, and nulling costs signal.
            ofChange = source.combiner.modulatedSymbols == 0 ? onThisCover : Math.min(onThisCover, VARIATION_LEAK);
        }
        return coverLeak(victim, source, source.arriving) + ofChange * variation;
    }

    /** Symbols that both know add coherently, and the search over messages lines the others up with them. */
    private static float coverLeak(CandidateSlot victim, CandidateSlot source, float[] cover) {
        int modulated = victim.combiner.modulatedSymbols | source.combiner.modulatedSymbols;
        float[] code = victim.code;
        float knownRe = 0;
        float knownIm = 0;
        float otherRe = 0;
        float otherIm = 0;
        for (int symbol = 0; symbol < IMAGINARY - 1; symbol++) {
            float re = code[symbol] * cover[symbol] + code[IMAGINARY + symbol] * cover[IMAGINARY + symbol];
            float im = code[symbol] * cover[IMAGINARY + symbol] - code[IMAGINARY + symbol] * cover[symbol];
            if ((modulated >> symbol & 1) == 0) {
                knownRe += re;
                knownIm += im;
            } else {
                otherRe += re;
                otherIm += im;
            }
        }
        float known = knownRe * knownRe + knownIm * knownIm;
        float other = otherRe * otherRe + otherIm * otherIm;
        float gain = source.combiner.gain;
        return (known + other + 2 * (float) Math.sqrt(known * other)) / (gain * gain);
    }
}
