package io.cazac.phy.pusch;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.coding.ControlCoding;
import io.cazac.phy.coding.TransportBlockEncoder;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.internal.simd.BatchDft;

/** Puts a PUSCH, with its control fields and its DMRS, on a grid. One thread at a time may use an instance. */
public final class PuschTransmitter {
    private static final byte[] NO_BITS = {};

    private final Carrier carrier;
    private final TransportBlockEncoder encoder = new TransportBlockEncoder();
    private final ChannelInterleaver interleaver;
    private final Scrambling scrambling;
    private final Dmrs dmrs;
    private final BatchDft dft;
    private final byte[] cells;
    private final float[] re;
    private final float[] im;
    private final float[] levels = new float[64];

    public PuschTransmitter(Carrier carrier, PuschConfig config) {
        this.carrier = carrier;
        interleaver = new ChannelInterleaver(carrier.prefix());
        scrambling = new Scrambling(carrier);
        dmrs = new Dmrs(carrier, config);
        cells = new byte[PuschFormat.symbols(carrier.prefix(), carrier.bandwidthRbs(), false)];
        re = new float[cells.length + BatchDft.PADDING];
        im = new float[cells.length + BatchDft.PADDING];
        dft = new BatchDft(cells.length);
    }

    /**
     * Adds one subframe's transmission to a grid, with a mean power of 1 on each resource element.
     *
     * @param ack 1 for each ACK and 0 for each NACK, codeword 0 as the most significant
     * @param ri the rank less 1
     * @param reportBits one bit in each byte
     * @param block packed bytes, and none for a report alone
     */
    public void transmit(
            PuschFormat format,
            ControlSizes sizes,
            int ack,
            int ri,
            byte[] reportBits,
            byte[] block,
            int redundancyVersion,
            long tti,
            Grid grid) {
        format.rbs().checkInBand(carrier);
        Ranges.check("the ACK", ack, 0, (1 << sizes.ackBits()) - 1);
        Ranges.check("the RI", ri, 0, (1 << sizes.riBits()) - 1);
        Ranges.check("the number of report bits", reportBits.length, sizes.reportBits(), sizes.reportBits());
        Ranges.check("the transport block's size", Byte.SIZE * block.length, format.blockBits(), format.blockBits());
        if (block.length == 0 && reportBits.length == 0) {
            throw new IllegalArgumentException("a PUSCH needs a transport block or a report");
        }
        interleaver.select(format, sizes);
        scrambling.select(format, tti, interleaver.columns());
        int bits = format.modulationBits();
        int reportSymbols = interleaver.reportSymbols();
        int dataSymbols = interleaver.dataSymbols();
        multiplex(
                reportSymbols == 0 ? NO_BITS : ControlCoding.encode(reportBits, bits * reportSymbols),
                dataSymbols == 0 ? NO_BITS : encoder.encode(block, redundancyVersion, bits, dataSymbols),
                bits);
        insert(interleaver.ri, ri, sizes.riBits(), bits);
        insert(interleaver.ack, ack, sizes.ackBits(), bits);
        modulate(Constellation.of(bits));
        addData(format.rbs(), grid);
        addDmrs(format, tti, grid);
    }

    /** Returns the scrambled bits of the last transmission's modulation symbol, the first as the least significant. */
    int scrambledBits(int cell) {
        return cells[cell];
    }

    private void multiplex(byte[] report, byte[] data, int bits) {
        int firstWithRi = interleaver.ri.firstCell();
        int next = 0;
        for (int cell = 0; cell < interleaver.cells(); cell++) {
            if (cell < firstWithRi || !interleaver.ri.holds(cell)) {
                int symbol = 0;
                for (int bit = 0; bit < bits; bit++, next++) {
                    symbol |= (next < report.length ? report[next] : data[next - report.length]) << bit;
                }
                cells[cell] = (byte) (symbol ^ scrambling.bits(cell));
            }
        }
    }

    private void insert(ChannelInterleaver.Field field, int value, int bitCount, int modulationBits) {
        int placeholders = (1 << modulationBits) - 4;
        for (int symbol = 0; symbol < field.symbols(); symbol++) {
            int cell = field.cell(symbol);
            cells[cell] = (byte) (CornerCode.corner(value, bitCount, symbol, scrambling.bits(cell)) | placeholders);
        }
    }

    private void modulate(Constellation constellation) {
        double unitary = 1 / Math.sqrt(interleaver.rows());
        for (int bits = 0; bits < (1 << constellation.bits); bits++) {
            levels[bits] = (float) (unitary * constellation.level(bits));
        }
        for (int cell = 0; cell < interleaver.cells(); cell++) {
            re[cell] = levels[cells[cell]];
            im[cell] = levels[cells[cell] >> 1];
        }
        dft.forward(re, im, interleaver.rows(), interleaver.columns());
    }

    private void addData(PuschRbs rbs, Grid grid) {
        int columns = interleaver.columns();
        for (int column = 0; column < columns; column++) {
            int to = rbs.offset(grid, Dmrs.symbolOfData(carrier.prefix(), column));
            for (int k = 0; k < interleaver.rows(); k++) {
                grid.re()[to + k] += re[k * columns + column];
                grid.im()[to + k] += im[k * columns + column];
            }
        }
    }

    private void addDmrs(PuschFormat format, long tti, Grid grid) {
        for (int slot = 0; slot < 2; slot++) {
            dmrs.select(format, 2 * Carrier.subframeOf(tti) + slot);
            int to = format.rbs().offset(grid, Dmrs.symbol(carrier.prefix(), slot));
            for (int k = 0; k < interleaver.rows(); k++) {
                grid.re()[to + k] += dmrs.re[k];
                grid.im()[to + k] += dmrs.im[k];
            }
        }
    }
}
