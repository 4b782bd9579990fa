package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pucch.internal.CellSequences;
import java.util.function.Function;

/** Puts control channels of any layout on a grid. One thread at a time may use an instance. */
public final class PucchTransmitter {
    private final Carrier carrier;
    private final CellSequences sequences;
    private final FormatCache<Waveform> waveforms = new FormatCache<>(Function.identity());
    private final float[] cover = new float[WIDTH];
    private final float[] values = new float[WIDTH];

    public PucchTransmitter(Carrier carrier) {
        this.carrier = carrier;
        this.sequences = new CellSequences(carrier);
    }

    /**
     * Adds one subframe's transmission to a grid, with unit power on each resource element.
     *
     * @param report the report's bits, the first as the most significant
     * @param ack 1 for each ACK and 0 for each NACK, codeword 0 as the most significant
     */
    public void transmit(PucchFormat format, int report, int ack, long tti, Grid grid) {
        Ranges.check("the report", report, 0, (1 << format.reportBits()) - 1);
        Ranges.check("the ACK", ack, 0, (1 << format.ackBits()) - 1);
        int scrambling = Waveform.scrambling(format, carrier.cellId(), tti);
        for (int slot = 0; slot < 2; slot++) {
            Waveform waveform = waveforms.of(format, slot);
            waveform.cover(format.channel().code(slot), cover);
            waveform.evaluate(waveform.scramblingWord(scrambling) | report << format.ackBits() | ack, values);
            spread(format.channel(), slot, waveform.symbolCount, 2 * Carrier.subframeOf(tti) + slot, grid);
        }
    }

    private void spread(PucchChannel channel, int slot, int symbols, int slotInFrame, Grid grid) {
        float[] sequenceRe = sequences.re(slotInFrame);
        float[] sequenceIm = sequences.im(slotInFrame);
        int rb = channel.rb(slot, carrier.bandwidthRbs());
        for (int symbol = 0; symbol < symbols; symbol++) {
            float re = values[symbol] * cover[symbol] - values[IMAGINARY + symbol] * cover[IMAGINARY + symbol];
            float im = values[symbol] * cover[IMAGINARY + symbol] + values[IMAGINARY + symbol] * cover[symbol];
            int from = sequences.offset(slotInFrame, symbol, channel.code(slot).shift());
            int to = grid.region().offset(slot * carrier.prefix().symbolsPerSlot() + symbol, rb);
            for (int n = 0; n < Carrier.SUBCARRIERS_PER_RB; n++) {
                grid.re()[to + n] += re * sequenceRe[from + n] - im * sequenceIm[from + n];
                grid.im()[to + n] += re * sequenceIm[from + n] + im * sequenceRe[from + n];
            }
        }
    }
}
