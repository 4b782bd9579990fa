package io.cazac.phy.pusch;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.coding.CodeBlocks;

/**
 * How a PUSCH's modulation symbols are shared among its fields (TS 36.212 5.2.2.6, 5.2.4), and where each lies (5.2.2.8). The matrix
 * has a row for each subcarrier and a column for each data symbol, and its <em>cells</em> are numbered row by row. The report and
 * then the data fill those that RI leaves, in that order, and ACK overwrites some of them.
 */
final class ChannelInterleaver {
    /** Eight times beta (TS 36.213 Tables 8.6.3-1 to -3), which keeps every ceiling exact. */
    private static final int[] ACK_BETAS = {16, 20, 25, 32, 40, 50, 64, 80, 101, 127, 160, 248, 400, 640, 1008, 8};

    private static final int[] RI_BETAS = {10, 13, 16, 20, 25, 32, 40, 50, 64, 80, 101, 127, 160};
    private static final int[] CQI_BETAS = {0, 0, 9, 10, 11, 13, 14, 16, 18, 20, 23, 25, 28, 32, 40, 50};
    private static final int LONGEST_REPORT_WITHOUT_CRC = 11;
    private static final int REPORT_CRC_BITS = 8;

    final Field ack;
    final Field ri;

    private final CyclicPrefix prefix;
    private int rows;
    private int columns;
    private int reportSymbols;

    /** ACK or RI, which fills four columns from the last row up. */
    final class Field {
        private final int[] columnsInUse;
        private int symbols;

        private Field(int... columnsInUse) {
            this.columnsInUse = columnsInUse;
        }

        int symbols() {
            return symbols;
        }

        int cell(int symbol) {
            return (rows - 1 - symbol / 4) * columns + columnsInUse[symbol % 4];
        }

        /** Returns the start of the first row that the field reaches. */
        int firstCell() {
            return (rows - (symbols + 3) / 4) * columns;
        }

        boolean holds(int cell) {
            for (int i = 0; i < 4; i++) {
                if (columnsInUse[i] == cell % columns) {
                    return 4 * (rows - 1 - cell / columns) + i < symbols;
                }
            }
            return false;
        }

        private void share(long numerator, long denominator) {
            symbols = ceiling(numerator, denominator, 4 * rows);
        }
    }

    ChannelInterleaver(CyclicPrefix prefix) {
        this.prefix = prefix;
        boolean normal = prefix == CyclicPrefix.NORMAL;
        ack = normal ? new Field(2, 9, 8, 3) : new Field(1, 7, 6, 2);
        ri = normal ? new Field(1, 10, 7, 4) : new Field(0, 8, 5, 3);
    }

    void select(PuschFormat format, ControlSizes sizes) {
        rows = format.rbs().subcarriers();
        columns = PuschFormat.dataSymbols(prefix, format.shortened());
        BetaOffsets offsets = format.offsets();
        long cqiBeta = CQI_BETAS[offsets.cqiIndex()];
        boolean reportAlone = format.blockBits() == 0;
        long symbols = reportAlone ? cells() : format.initialSymbols();
        long payload;
        if (reportAlone) {
            int least = sizes.rankOneReportBits() > 0 ? sizes.rankOneReportBits() : sizes.reportBits();
            payload = cqiBeta * withCrc(Math.max(least, 1));
        } else {
            CodeBlocks blocks = CodeBlocks.of(format.blockBits());
            payload = 8L * blocks.count() * blocks.bits();
        }
        ack.share(sizes.ackBits() * symbols * ACK_BETAS[offsets.ackIndex()], payload);
        ri.share(sizes.riBits() * symbols * RI_BETAS[offsets.riIndex()], payload);
        int free = cells() - ri.symbols;
        reportSymbols = reportAlone ? free : ceiling(withCrc(sizes.reportBits()) * symbols * cqiBeta, payload, free);
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    int cells() {
        return rows * columns;
    }

    int reportSymbols() {
        return reportSymbols;
    }

    int dataSymbols() {
        return cells() - ri.symbols - reportSymbols;
    }

    private static int withCrc(int reportBits) {
        return reportBits > LONGEST_REPORT_WITHOUT_CRC ? reportBits + REPORT_CRC_BITS : reportBits;
    }

    private static int ceiling(long numerator, long denominator, int most) {
        return (int) Math.min((numerator + denominator - 1) / denominator, most);
    }
}
