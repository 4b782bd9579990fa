package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;

import io.cazac.phy.pucch.Waveform.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Combines the symbols of one {@link Waveform} over a slot: their weights, the sum of each group, and the pairs of groups that
 * {@link MessageSearch} sums.
 */
final class SymbolCombiner {
    /**
     * Two groups, and the products of their terms.
     *
     * @param masks the bits of the word whose parity is the sign of each product
     * @param re twice the real part of the first term times the conjugate of the second
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Pair(int first, int second, int[] masks, float[] re, float[] im) {}

    final Waveform waveform;

    /** The row of the despreading weights, which leave the noise as it is. */
    final float[] weights = new float[WIDTH];

    /** The row of each symbol's time from the slot's middle, scaled to a mean square of 1. */
    final float[] ramp = new float[WIDTH];

    /** The amplitude that despreading gives a signal of amplitude 1. */
    final float gain;

    /** A bit for each symbol that the message modulates. */
    final int modulatedSymbols;

    final Pair[] pairs;

    /** At each leader, what brings the noise of its despread group back to 1. */
    private final float[] groupScale = new float[IMAGINARY];

    private final int[] followers;

    /** Where there are at most two groups, the leader of the larger one; otherwise -1. */
    private final int majorLeader;

    /** The symbols of the smaller group, padded to three with the last lane, which holds 0. */
    private final int[] minor;

    SymbolCombiner(Waveform waveform) {
        this.waveform = waveform;
        int count = waveform.symbolCount;
        List<Double> unscaled = waveform.layout.despreadingWeights().subList(0, count);
        double norm = Math.sqrt(
                unscaled.stream().mapToDouble(weight -> weight * weight).sum());
        float sum = 0;
        int modulated = 0;
        for (int symbol = 0; symbol < count; symbol++) {
            weights[symbol] = (float) (unscaled.get(symbol) / norm);
            ramp[symbol] = (float) ((symbol - (count - 1) / 2.0) * Math.sqrt(12.0 / (count * count - 1)));
            groupScale[waveform.leaderOf[symbol]] += weights[symbol] * weights[symbol];
            sum += weights[symbol];
            modulated |= waveform.modulated(symbol) ? 1 << symbol : 0;
        }
        for (int leader : waveform.leaders) {
            groupScale[leader] = 1 / groupScale[leader];
        }
        gain = sum;
        modulatedSymbols = modulated;
        followers = IntStream.range(0, count)
                .filter(symbol -> waveform.leaderOf[symbol] != symbol)
                .toArray();
        pairs = pairs(waveform);
        long ofFirst =
                Arrays.stream(waveform.leaderOf).filter(leader -> leader == 0).count();
        int major = 2 * ofFirst > count ? 0 : waveform.leaders[waveform.leaders.length - 1];
        majorLeader = waveform.leaders.length <= 2 ? major : -1;
        minor = IntStream.concat(
                        IntStream.range(0, count).filter(symbol -> waveform.leaderOf[symbol] != major),
                        IntStream.generate(() -> IMAGINARY - 1))
                .limit(3)
                .toArray();
    }

    /** Adds up each group of the first rows, whose covers have been taken off, at its leader. */
    void gather(float[] rows, int count) {
        if (majorLeader >= 0) {
            for (int row = 0; row < count; row++) {
                gatherTwo(rows, row * WIDTH);
                gatherTwo(rows, row * WIDTH + IMAGINARY);
            }
            return;
        }
        for (int follower : followers) {
            int leader = waveform.leaderOf[follower];
            for (int half = 0; half < count * WIDTH; half += IMAGINARY) {
                rows[half + leader] += rows[half + follower];
            }
        }
    }

    /** The common case, with its sums in registers: the larger group is the whole less the smaller. */
    private void gatherTwo(float[] rows, int at) {
        float whole = (rows[at] + rows[at + 1])
                + (rows[at + 2] + rows[at + 3])
                + ((rows[at + 4] + rows[at + 5]) + rows[at + 6]);
        float smaller = rows[at + minor[0]] + rows[at + minor[1]] + rows[at + minor[2]];
        rows[at + minor[0]] = smaller;
        rows[at + majorLeader] = whole - smaller;
    }

    /** Returns a gathered row's energy, whatever the message: noise gives 1 for each group. */
    float groupEnergy(float[] rows, int row) {
        float energy = 0;
        for (int leader : waveform.leaders) {
            float re = rows[row + leader];
            float im = rows[row + IMAGINARY + leader];
            energy += (re * re + im * im) * groupScale[leader];
        }
        return energy;
    }

    private static Pair[] pairs(Waveform waveform) {
        List<Pair> pairs = new ArrayList<>();
        int[] leaders = waveform.leaders;
        for (int g = 0; g < leaders.length; g++) {
            for (int h = g + 1; h < leaders.length; h++) {
                pairs.add(pair(waveform, leaders[g], leaders[h]));
            }
        }
        return pairs.toArray(Pair[]::new);
    }

    private static Pair pair(Waveform waveform, int first, int second) {
        int count = waveform.terms(first).size() * waveform.terms(second).size();
        var pair = new Pair(first, second, new int[count], new float[count], new float[count]);
        int i = 0;
        for (Term p : waveform.terms(first)) {
            for (Term q : waveform.terms(second)) {
                pair.masks[i] = p.mask() ^ q.mask();
                pair.re[i] = 2 * (p.re() * q.re() + p.im() * q.im());
                pair.im[i++] = 2 * (p.im() * q.re() - p.re() * q.im());
            }
        }
        return pair;
    }
}
