package io.cazac.phy.pusch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pusch.PuschConfig.HoppingMode;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole subframes against values from an independent transmitter. */
class PuschTransmitterTest {
    private static final PuschConfig CONFIG = new PuschConfig(true, 2, 1, HoppingMode.INTER_SUBFRAME, 0);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # RBs, Qm, A, rv, first symbols | ACK bits and value, RI bits, report bits | other | Q' of ACK, RI, report | CRC32 of b | elements
            1 2 72 0 144  | 0 0 0 0  | plain    | 0 0 0     | A13B4006 | 0.40825 0 -0.96593 -0.25882 -0.70711 -0.70711
            3 4 584 0 432 | 1 1 1 20 | plain    | 9 6 45    | BAF3BA5D | -0.10541 -1.05409 -0.83959 0.54322 -0.99872 0.05065
            2 6 904 2 216 | 2 2 0 4  | extended | 6 0 3     | 6B27CB78 | -1.13389 -0.88192 0.96593 0.25882 -0.25882 0.96593
            2 2 0 0 288   | 1 1 1 18 | plain    | 63 40 248 | 9D49DBD6 | -0.28868 1.15470 0.96593 0.25882 0.70711 0.70711
            4 4 584 3 396 | 1 1 1 20 | plain    | 9 6 42    | 8B6A80F4 | -0.45644 0.27386 -0.84883 0.52866 -0.99944 0.03341
            """)
    void matchesTheCheckValues(
            String grant, String control, String other, String symbols, String crc, String elements) {
        boolean extended = other.equals("extended");
        var carrier = new Carrier(150, 25, extended ? CyclicPrefix.EXTENDED : CyclicPrefix.NORMAL, extended, false, 7);
        int[] g = integers(grant);
        int[] c = integers(control);
        PuschFormat format = format(g[0], extended, g[1], g[2], g[4]);
        var sizes = new ControlSizes(c[0], c[2], c[3], c[3]);
        var transmitter = new PuschTransmitter(carrier, CONFIG);
        var grid = new Grid(GridRegion.full(25, carrier.prefix()));
        transmitter.transmit(format, sizes, c[1], c[2], report(c[3]), block(g[2]), g[3], 3, grid);

        var interleaver = new ChannelInterleaver(carrier.prefix());
        interleaver.select(format, sizes);
        assertThat(new int[] {interleaver.ack.symbols(), interleaver.ri.symbols(), interleaver.reportSymbols()})
                .isEqualTo(integers(symbols));
        assertThat(checksum(transmitter, interleaver, g[1])).isEqualTo(Long.parseLong(crc, 16));
        double[] expected = Arrays.stream(elements.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertElement(grid, 0, 0, expected[0], expected[1]);
        assertElement(grid, extended ? 2 : 3, 1, expected[2], expected[3]);
        assertElement(grid, extended ? 8 : 10, 1, expected[4], expected[5]);
    }

    @ParameterizedTest
    @CsvSource({"3, -0.83495, 0.55032", "10, -0.99825, 0.05912"})
    void hopsTheSequenceOfAWideDmrs(int symbol, double re, double im) {
        var grid = new Grid(GridRegion.full(25, CyclicPrefix.NORMAL));
        new PuschTransmitter(new Carrier(150, 25, CyclicPrefix.NORMAL, false, true, 7), CONFIG)
                .transmit(
                        format(20, false, 6, 14_688, 2880),
                        ControlSizes.NONE,
                        0,
                        0,
                        report(0),
                        block(14_688),
                        0,
                        3,
                        grid);
        assertElement(grid, symbol, 1, re, im);
    }

    private static PuschFormat format(
            int rbs, boolean shortened, int modulationBits, int blockBits, int initialSymbols) {
        return new PuschFormat(
                4660,
                new PuschRbs(2, 2, rbs),
                3,
                shortened,
                modulationBits,
                blockBits,
                initialSymbols,
                new BetaOffsets(8, 8, 8));
    }

    private static void assertElement(Grid grid, int symbol, int subcarrier, double re, double im) {
        int at = grid.region().offset(symbol, 2) + subcarrier;
        assertThat(new double[] {grid.re()[at], grid.im()[at]}).containsExactly(new double[] {re, im}, within(2e-5));
    }

    private static long checksum(PuschTransmitter transmitter, ChannelInterleaver interleaver, int modulationBits) {
        byte[] packed = new byte[interleaver.cells() * modulationBits / 8];
        for (int i = 0; i < 8 * packed.length; i++) {
            int symbol = i / modulationBits;
            int cell = symbol % interleaver.rows() * interleaver.columns() + symbol / interleaver.rows();
            packed[i / 8] |= (byte) ((transmitter.scrambledBits(cell) >> (i % modulationBits) & 1) << (7 - i % 8));
        }
        var crc = new CRC32();
        crc.update(packed);
        return crc.getValue();
    }

    private static int[] integers(String words) {
        return Arrays.stream(words.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    }

    private static byte[] report(int bitCount) {
        byte[] bits = new byte[bitCount];
        for (int i = 0; i < bitCount; i++) {
            bits[i] = (byte) (i % 4 == 1 ? 0 : 1);
        }
        return bits;
    }

    private static byte[] block(int bitCount) {
        byte[] block = new byte[bitCount / 8];
        for (int i = 0; i < block.length; i++) {
            block[i] = (byte) i;
        }
        return block;
    }
}
