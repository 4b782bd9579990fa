package io.cazac.phy.pucch.internal;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;
import static io.cazac.phy.internal.simd.SlotKernels.BLOCK;
import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.Complex;
import io.cazac.phy.internal.simd.SlotKernels;
import io.cazac.phy.pucch.Cover;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Despreader}'s output for all antennas, by subcarrier, by cyclic shift or under a cover. This is plain correlation, for
 * synchronisation and diagnostics: unlike the receiver, it neither nulls nor cancels other UEs. An instance serves one thread.
 */
public final class DespreadRb {
    private static final int N = SUBCARRIERS_PER_RB;
    private static final double SLOT_SECONDS = 0.5e-3;

    /** By antenna, then symbol, then subcarrier; {@link #offset} indexes them. */
    public final float[] re;

    public final float[] im;

    /** Likewise by cyclic shift, with a gain of 12. {@link #separateShifts} fills them. */
    public final float[] shiftRe;

    public final float[] shiftIm;

    private final Despreader despreader;
    private final int symbols;
    private final float[] folded = new float[BLOCK];

    /** The phase correction of each symbol's subcarriers. */
    private final float[] correctionRe;

    private final float[] correctionIm;
    private int antennas;

    public DespreadRb(Carrier carrier, int maxAntennas) {
        despreader = new Despreader(carrier, SlotKernels.best());
        symbols = carrier.prefix().symbolsPerSlot();
        re = new float[maxAntennas * symbols * N];
        im = new float[re.length];
        shiftRe = new float[re.length];
        shiftIm = new float[re.length];
        correctionRe = new float[symbols * N];
        correctionIm = new float[symbols * N];
        Arrays.fill(correctionRe, 1);
    }

    /** Returns the number of antennas that were loaded. */
    public int antennas() {
        return antennas;
    }

    public int symbols() {
        return symbols;
    }

    /** Returns the number of elements that were loaded. */
    public int size() {
        return offset(antennas, 0);
    }

    public int offset(int antenna, int symbol) {
        return N * (antenna * symbols + symbol);
    }

    /** Makes later loads remove the phase ramps of a delay, over the subcarriers, and of a frequency shift, over the symbols. */
    public void compensate(double delayUs, double dopplerHz) {
        Complex perSubcarrier = Complex.ofTurns(delayUs * 1e-6 * Carrier.SUBCARRIER_SPACING_HZ);
        for (int symbol = 0; symbol < symbols; symbol++) {
            Complex phase = Complex.ofTurns(-dopplerHz * SLOT_SECONDS * symbol / symbols);
            for (int i = symbol * N; i < (symbol + 1) * N; i++) {
                correctionRe[i] = (float) phase.re();
                correctionIm[i] = (float) phase.im();
                phase = phase.times(perSubcarrier);
            }
        }
    }

    /** Despreads an RB in slot 0 or 1 of a subframe. */
    public void load(List<Grid> grids, int subframe, int slot, int rb) {
        antennas = grids.size();
        for (int antenna = 0; antenna < antennas; antenna++) {
            despreader.load(grids.get(antenna), 2 * subframe + slot, rb, symbols);
            despreader.despread(0.5f, folded, 0);
            for (int symbol = 0; symbol < symbols; symbol++) {
                unfold(antenna, symbol);
            }
        }
    }

    /** Returns the mean power of the loaded elements. */
    public double power() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += (double) re[i] * re[i] + (double) im[i] * im[i];
        }
        return sum / size();
    }

    public void separateShifts() {
        for (int offset = 0; offset < size(); offset += N) {
            ShiftDft.transform(re, im, shiftRe, shiftIm, offset);
        }
    }

    /** Returns the complex amplitude, in a resource element, of one cyclic shift in one symbol. */
    public Complex amplitude(int antenna, int symbol, int shift) {
        int at = offset(antenna, symbol) + shift;
        return new Complex((double) shiftRe[at] / N, (double) shiftIm[at] / N);
    }

    /** Returns a cyclic shift's power in a resource element, as a mean over the antennas and symbols. */
    public double shiftPower(int shift) {
        double sum = 0;
        for (int i = shift; i < size(); i += N) {
            sum += (double) shiftRe[i] * shiftRe[i] + (double) shiftIm[i] * shiftIm[i];
        }
        return sum / (size() * N);
    }

    /**
     * Returns the weighted mean amplitude of a cyclic shift with a cover taken off.
     *
     * @param covered the symbols that the cover spans; a shortened cover leaves the last ones out
     * @param weights one for each symbol of the slot
     */
    public Complex removeCover(int antenna, int shift, List<Integer> covered, Cover cover, List<Double> weights) {
        double sumRe = 0;
        double sumIm = 0;
        double total = 0;
        for (int i = 0; i < Math.min(covered.size(), cover.length()); i++) {
            int at = offset(antenna, covered.get(i)) + shift;
            double weight = weights.get(covered.get(i));
            sumRe += weight * shiftRe[at] * cover.re(i) + weight * shiftIm[at] * cover.im(i);
            sumIm += weight * shiftIm[at] * cover.re(i) - weight * shiftRe[at] * cover.im(i);
            total += weight;
        }
        return new Complex(sumRe / (N * total), sumIm / (N * total));
    }

    /** With S half the sum of two mirrored subcarriers and D half their difference over j, they are S + jD and S - jD. */
    private void unfold(int antenna, int symbol) {
        for (int pair = 0; pair < N / 2; pair++) {
            int sum = pair * WIDTH + symbol;
            int difference = sum + N / 2 * WIDTH;
            float sumRe = folded[sum];
            float sumIm = folded[sum + IMAGINARY];
            float differenceRe = folded[difference];
            float differenceIm = folded[difference + IMAGINARY];
            set(antenna, symbol, N / 2 + pair, sumRe - differenceIm, sumIm + differenceRe);
            set(antenna, symbol, N / 2 - 1 - pair, sumRe + differenceIm, sumIm - differenceRe);
        }
    }

    private void set(int antenna, int symbol, int subcarrier, float x, float y) {
        int i = symbol * N + subcarrier;
        int to = offset(antenna, symbol) + subcarrier;
        re[to] = x * correctionRe[i] - y * correctionIm[i];
        im[to] = x * correctionIm[i] + y * correctionRe[i];
    }
}
