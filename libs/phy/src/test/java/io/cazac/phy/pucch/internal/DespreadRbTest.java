package io.cazac.phy.pucch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.internal.Complex;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.sequence.BaseSequence;
import io.cazac.phy.sequence.SequenceHopping;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DespreadRbTest {
    private static final int SUBFRAME = 3;
    private static final int RB = 4;
    private static final int SHIFT = 5;
    private static final Complex CHANNEL = new Complex(3, -4);

    @ParameterizedTest
    @CsvSource({"NORMAL, 0, 0", "NORMAL, 2.5, 700", "EXTENDED, -1, -300"})
    void aSignalComesBackOnItsOwnShiftAndCoverAlone(CyclicPrefix prefix, double delayUs, double dopplerHz) {
        Carrier carrier = new Carrier(77, 6, prefix, true, false, 0);
        int symbols = prefix.symbolsPerSlot();
        List<Cover> covers = Cover.dft(symbols);
        List<Integer> all = IntStream.range(0, symbols).boxed().toList();
        List<Double> weights = Collections.nCopies(symbols, 1.0);
        Grid silent = new Grid(GridRegion.full(6, prefix));
        DespreadRb rb = new DespreadRb(carrier, 4);

        rb.compensate(delayUs, dopplerHz);
        rb.load(List.of(silent, secondSlot(carrier, covers.get(2), delayUs, dopplerHz)), SUBFRAME, 1, RB);
        rb.separateShifts();

        assertThat(rb.power()).isCloseTo(CHANNEL.power() / 2, within(1e-4));
        for (int shift = 0; shift < 12; shift++) {
            assertThat(rb.shiftPower(shift)).isCloseTo(shift == SHIFT ? CHANNEL.power() / 2 : 0, within(1e-4));
        }
        for (int cover = 0; cover < symbols; cover++) {
            Complex found = rb.removeCover(1, SHIFT, all, covers.get(cover), weights);
            assertThat(found.re()).isCloseTo(cover == 2 ? CHANNEL.re() : 0, within(1e-4));
            assertThat(found.im()).isCloseTo(cover == 2 ? CHANNEL.im() : 0, within(1e-4));
        }
    }

    /** The signal of TS 36.211 5.4.1, delayed and shifted in frequency. */
    private static Grid secondSlot(Carrier carrier, Cover cover, double delayUs, double dopplerHz) {
        int slot = 2 * SUBFRAME + 1;
        int symbols = cover.length();
        var hopping = new SequenceHopping(carrier);
        var base = new BaseSequence(hopping.group(slot), 0, 12);
        Grid grid = new Grid(GridRegion.full(6, carrier.prefix()));
        for (int symbol = 0; symbol < symbols; symbol++) {
            double turnsPerSubcarrier = (hopping.cellShift(slot, symbol) + SHIFT) / 12.0 - 0.015 * delayUs;
            for (int n = 0; n < 12; n++) {
                double turns = n * turnsPerSubcarrier + cover.turns(symbol) + dopplerHz * 0.0005 * symbol / symbols;
                Complex value =
                        CHANNEL.times(new Complex(base.re(n), base.im(n))).times(Complex.ofTurns(turns));
                int at = grid.region().offset(symbols + symbol, RB) + n;
                grid.re()[at] = (float) value.re();
                grid.im()[at] = (float) value.im();
            }
        }
        return grid;
    }
}
