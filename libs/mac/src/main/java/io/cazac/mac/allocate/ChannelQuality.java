package io.cazac.mac.allocate;

import io.cazac.mac.uci.UciKind;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What a UE last reported of its downlink. */
final class ChannelQuality {
    /** Assumed until the first report: QPSK at a rate of a third. */
    private static final int CAUTIOUS_CQI = 4;

    private static final int MAX_CQI = 15;

    private int cqi = CAUTIOUS_CQI;

    /** How far the second codeword's CQI is below the first's. */
    private int cqiOffset;

    private int rank = 1;

    /** Takes one field of a report. The CQI comes before its differential. */
    void heard(UciKind kind, int value) {
        switch (kind) {
            case CQI -> {
                cqi = Math.min(value, MAX_CQI);
                cqiOffset = 0;
            }
            // Three bits in two's complement (TS 36.213 Table 7.2-2).
            case CQI_DELTA -> cqiOffset = value < 4 ? value : value - 8;
            case RI -> rank = value;
            case ACK, SR, PMI, SRS -> {}
        }
    }

    /** CQI 0 says that the UE can receive nothing. */
    boolean isInRange() {
        return cqi > 0;
    }

    int codewords() {
        return rank > 1 ? 2 : 1;
    }

    /** The layers that a codeword takes (TS 36.211 Table 6.3.3.2-1). */
    int layers(int codeword) {
        return Math.max(1, (rank + codeword) / 2);
    }

    int mcs(int codeword) {
        return Mcs.downlink(codeword == 0 ? cqi : Math.max(0, Math.min(MAX_CQI, cqi - cqiOffset)));
    }

    /** The size of a codeword's block. Two layers are taken to carry twice what one does. */
    int blockBits(int codeword, int rbCount) {
        return layers(codeword) * Mcs.downlinkBits(mcs(codeword), rbCount);
    }

    /** The fewest RBs whose blocks hold some bits, or {@code maxRbs} if that is too few. */
    int rbsFor(long bits, int maxRbs) {
        int rbCount = 1;
        while (rbCount < maxRbs && blockBits(0, rbCount) + (rank > 1 ? blockBits(1, rbCount) : 0) < bits) {
            rbCount++;
        }
        return rbCount;
    }

    private double bitsPerRb(int codeword) {
        return layers(codeword) * Mcs.downlinkBitsPerRb(mcs(codeword));
    }

    /** What one RB carries on all its codewords. */
    double bitsPerRb() {
        return bitsPerRb(0) + (rank > 1 ? bitsPerRb(1) : 0);
    }

    /** Each three CQIs are about 6 dB, and cost twice the CCEs. Our own choice. */
    int aggregationLevel() {
        return cqi >= 10 ? 1 : cqi >= 7 ? 2 : cqi >= 4 ? 4 : Pdcch.MAX_LEVEL;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(cqi);
        out.writeByte(cqiOffset);
        out.writeByte(rank);
    }

    void readFrom(DataInput in) throws IOException {
        cqi = in.readByte();
        cqiOffset = in.readByte();
        rank = in.readByte();
    }
}
