package io.cazac.mac.diagnostic;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.sequence.BaseSequence;
import io.cazac.phy.sequence.SequenceHopping;
import java.util.List;
import java.util.stream.IntStream;

/** Correlates an RB with the cell's sequence (TS 36.211 5.4). Unlike the receiver, it searches nothing and cancels nothing. */
final class Correlator {
    private static final List<Cover> SHIFTS = Cover.dft(SUBCARRIERS_PER_RB);
    private static final List<BaseSequence> BASES = IntStream.range(0, BaseSequence.GROUPS)
            .mapToObj(group -> new BaseSequence(group, 0, SUBCARRIERS_PER_RB))
            .toList();

    private final int symbolsPerSlot;
    private final SequenceHopping hopping;

    Correlator(Carrier carrier) {
        this.symbolsPerSlot = carrier.prefix().symbolsPerSlot();
        this.hopping = new SequenceHopping(carrier);
    }

    /** Returns the amplitude of each symbol of slot 0 or 1, for a channel of this shift that arrives {@code delayUs} late. */
    Complex[] symbols(Grid grid, long tti, int slot, int rb, int shift, double delayUs) {
        int slotInFrame = 2 * Carrier.subframeOf(tti) + slot;
        Complex[] delayed = delayed(BASES.get(hopping.group(slotInFrame)), delayUs);
        Complex[] symbols = new Complex[symbolsPerSlot];
        for (int symbol = 0; symbol < symbolsPerSlot; symbol++) {
            Cover ramp = SHIFTS.get((hopping.cellShift(slotInFrame, symbol) + shift) % SUBCARRIERS_PER_RB);
            int at = grid.region().offset(slot * symbolsPerSlot + symbol, rb);
            double re = 0;
            double im = 0;
            for (int n = 0; n < SUBCARRIERS_PER_RB; n++) {
                double sentRe = delayed[n].re() * ramp.re(n) - delayed[n].im() * ramp.im(n);
                double sentIm = delayed[n].re() * ramp.im(n) + delayed[n].im() * ramp.re(n);
                re += grid.re()[at + n] * sentRe + grid.im()[at + n] * sentIm;
                im += grid.im()[at + n] * sentRe - grid.re()[at + n] * sentIm;
            }
            symbols[symbol] = new Complex(re / SUBCARRIERS_PER_RB, im / SUBCARRIERS_PER_RB);
        }
        return symbols;
    }

    /** Returns the mean of some of a slot's symbols, with a cover taken off. A short cover leaves the last ones out. */
    static Complex despread(Complex[] symbols, List<Integer> places, Cover cover, List<Double> weights) {
        Complex sum = Complex.ZERO;
        double total = 0;
        for (int i = 0; i < Math.min(places.size(), cover.length()); i++) {
            double weight = weights.get(places.get(i));
            sum = sum.plus(symbols[places.get(i)].timesConjugate(weight * cover.re(i), weight * cover.im(i)));
            total += weight;
        }
        return sum.times(1 / total);
    }

    private static Complex[] delayed(BaseSequence base, double delayUs) {
        Complex step = Complex.ofTurns(-delayUs * 1e-6 * Carrier.SUBCARRIER_SPACING_HZ);
        Complex phase = new Complex(1, 0);
        Complex[] elements = new Complex[SUBCARRIERS_PER_RB];
        for (int n = 0; n < SUBCARRIERS_PER_RB; n++) {
            elements[n] = new Complex(base.re(n), base.im(n)).times(phase);
            phase = phase.times(step);
        }
        return elements;
    }
}
