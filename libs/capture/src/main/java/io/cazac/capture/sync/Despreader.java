package io.cazac.capture.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.sequence.BaseSequence;
import io.cazac.phy.sequence.SequenceHopping;
import java.util.Arrays;
import java.util.List;

/** One RB of one slot, with the cell's sequence and shift hopping taken off. Each UE is then one tone over the subcarriers. */
final class Despreader {
    private static final int N = SUBCARRIERS_PER_RB;

    /** The weakest third of the shifts stand for the noise. */
    private static final int QUIET_SHIFTS = 4;

    /** By antenna, then symbol, then subcarrier; {@link #offset} indexes them. */
    final float[] re;

    final float[] im;

    /** Likewise, by cyclic shift. {@link #separateShifts} fills them. */
    final float[] shiftRe;

    final float[] shiftIm;

    /** The mean power of each shift. */
    final double[] shiftPower = new double[N];

    final int antennas;
    final int symbols;

    private final float[][] referenceRe;
    private final float[][] referenceIm;

    /**
     * Makes a despreader.
     *
     * @param earlyTurns the phase from one subcarrier to the next that makes up for grids demodulated ahead of the boundary
     */
    Despreader(Carrier carrier, int antennas, double earlyTurns) {
        this.antennas = antennas;
        this.symbols = carrier.prefix().symbolsPerSlot();
        re = new float[antennas * symbols * N];
        im = new float[re.length];
        shiftRe = new float[re.length];
        shiftIm = new float[re.length];
        referenceRe = new float[HopPattern.SLOTS][symbols * N];
        referenceIm = new float[HopPattern.SLOTS][symbols * N];
        var hopping = new SequenceHopping(carrier);
        for (int slot = 0; slot < HopPattern.SLOTS; slot++) {
            var base = new BaseSequence(hopping.group(slot), 0, N);
            for (int i = 0; i < symbols * N; i++) {
                int n = i % N;
                double turns = Phase.of(base.re(n), base.im(n))
                        + n * ((double) hopping.cellShift(slot, i / N) / N - earlyTurns);
                referenceRe[slot][i] = (float) Phase.cos(turns);
                referenceIm[slot][i] = (float) Phase.sin(turns);
            }
        }
    }

    int offset(int antenna, int symbol) {
        return N * (antenna * symbols + symbol);
    }

    /** Takes an RB from slot 0 or 1 of a subframe. */
    void load(List<Grid> grids, int subframe, int slot, int rb) {
        float[] knownRe = referenceRe[2 * subframe + slot];
        float[] knownIm = referenceIm[2 * subframe + slot];
        for (int antenna = 0; antenna < antennas; antenna++) {
            Grid grid = grids.get(antenna);
            for (int symbol = 0; symbol < symbols; symbol++) {
                int from = grid.region().offset(slot * symbols + symbol, rb);
                int to = offset(antenna, symbol);
                for (int n = 0; n < N; n++) {
                    float x = grid.re()[from + n];
                    float y = grid.im()[from + n];
                    re[to + n] = x * knownRe[symbol * N + n] + y * knownIm[symbol * N + n];
                    im[to + n] = y * knownRe[symbol * N + n] - x * knownIm[symbol * N + n];
                }
            }
        }
    }

    void separateShifts() {
        Arrays.fill(shiftPower, 0);
        for (int offset = 0; offset < re.length; offset += N) {
            Phase.toShifts(re, im, shiftRe, shiftIm, offset);
            for (int shift = 0; shift < N; shift++) {
                double x = shiftRe[offset + shift];
                double y = shiftIm[offset + shift];
                shiftPower[shift] += (x * x + y * y) / (antennas * symbols);
            }
        }
    }

    /** Returns the power of the weakest shifts, which in an RB that is not full is that of the noise or a little less. */
    double quietPower() {
        double[] sorted = shiftPower.clone();
        Arrays.sort(sorted);
        return Arrays.stream(sorted, 0, QUIET_SHIFTS).sum() / QUIET_SHIFTS;
    }

    /** Returns the energy, summed over the antennas, that a cover collects from some symbols of a shift. */
    double energy(List<Integer> covered, Cover cover, int shift) {
        double energy = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            double re = 0;
            double im = 0;
            for (int i = 0; i < covered.size(); i++) {
                int at = offset(antenna, covered.get(i)) + shift;
                re += shiftRe[at] * cover.re(i) + shiftIm[at] * cover.im(i);
                im += shiftIm[at] * cover.re(i) - shiftRe[at] * cover.im(i);
            }
            energy += (re * re + im * im) / covered.size();
        }
        return energy;
    }

    /** Returns the power of the RB's elements. */
    double power() {
        double sum = 0;
        for (int i = 0; i < re.length; i++) {
            sum += (double) re[i] * re[i] + (double) im[i] * im[i];
        }
        return sum / re.length;
    }

    double strongestPower() {
        return Arrays.stream(shiftPower).max().orElseThrow();
    }

    /** Returns how many times {@link #quietPower} a mean over some symbols stays below in noise, but for 1 time in 1000. */
    double noiseCeiling(int symbolCount) {
        return 1 + 10 / Math.sqrt(symbolCount * antennas);
    }
}
