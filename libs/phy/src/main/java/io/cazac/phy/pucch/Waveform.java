package io.cazac.phy.pucch;

import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.Payload.AckMultiplexing;
import io.cazac.phy.sequence.GoldSequence;
import java.util.List;

/**
 * How the symbols of one slot depend on the message, for any layout. The transmitter evaluates it and the receiver searches it.
 *
 * <p>A symbol is its cover times the value of its <em>group</em>, the symbols that one modulation symbol multiplies. A
 * group's value is the sum of two <em>terms</em>, each a constant whose sign is the parity of some bits of the message. The
 * message is the report's bits followed by the ACK's. Group 0 is the known one, with the value 1.
 */
final class Waveform {
    static final int MAX_SYMBOLS = 7;
    static final int MAX_GROUPS = MAX_SYMBOLS + 1;

    private static final float HALF_ROOT = (float) Math.sqrt(0.5);
    private static final int[] QUARTER_TURN_RE = {1, 0, -1, 0};
    private static final int[] QUARTER_TURN_IM = {0, 1, 0, -1};

    final float[] coverRe = new float[MAX_SYMBOLS];
    final float[] coverIm = new float[MAX_SYMBOLS];
    final int[] groupOf = new int[MAX_SYMBOLS];

    /** The terms of group g are 2 g and 2 g + 1. */
    final int[] termMask = new int[2 * MAX_GROUPS];

    final float[] termRe = new float[2 * MAX_GROUPS];
    final float[] termIm = new float[2 * MAX_GROUPS];

    int symbolCount;
    int groupCount;

    /** Returns the scrambling bits of a report (TS 36.211 5.4.2), the first as the least significant. */
    static int scrambling(PucchFormat format, int cellId, long tti) {
        return format.reportBits() == 0
                ? 0
                : GoldSequence.firstBits((Carrier.subframeOf(tti) + 1) * (2 * cellId + 1) * 65536 + format.rnti());
    }

    /** Makes this the waveform of slot 0 or 1 of a transmission. */
    void set(PucchFormat format, int slot, int scrambling) {
        SlotLayout layout = format.channel().layout();
        boolean shortened = format.shortened() && slot == 1;
        symbolCount = layout.symbolCount() - (shortened ? 1 : 0);
        groupCount = 0;
        addGroup(0, 1, 0, 0, 0, 0);
        setCovers(layout, format.channel().code(slot), shortened);
        if (layout.payload() instanceof Payload.Coded coded) {
            groupReport(format, coded, slot, scrambling);
        } else {
            int dataGroup = addAckGroup(format.ackBits());
            for (int symbol = 0; symbol < symbolCount; symbol++) {
                groupOf[symbol] = groupOf[symbol] == 0 ? 0 : dataGroup;
            }
        }
    }

    /** Writes the complex value of each symbol when {@code message} is sent under a cover: this one's, or what arrives of it. */
    void evaluate(int message, float[] underRe, float[] underIm, float[] re, float[] im) {
        for (int symbol = 0; symbol < symbolCount; symbol++) {
            int term = 2 * groupOf[symbol];
            int first = 1 - 2 * (Integer.bitCount(message & termMask[term]) & 1);
            int second = 1 - 2 * (Integer.bitCount(message & termMask[term + 1]) & 1);
            float valueRe = first * termRe[term] + second * termRe[term + 1];
            float valueIm = first * termIm[term] + second * termIm[term + 1];
            re[symbol] = valueRe * underRe[symbol] - valueIm * underIm[symbol];
            im[symbol] = valueRe * underIm[symbol] + valueIm * underRe[symbol];
        }
    }

    /** Also sorts the symbols into pilots, as group 0, and data, for now as group 1. */
    private void setCovers(SlotLayout layout, SlotCode code, boolean shortened) {
        List<Integer> pilots = layout.pilotSymbols();
        Cover dataCover = (shortened ? layout.shortenedDataCovers() : layout.dataCovers()).get(code.dataCover());
        int turnRe = QUARTER_TURN_RE[code.quarterTurns()];
        int turnIm = QUARTER_TURN_IM[code.quarterTurns()];
        int pilot = 0;
        for (int symbol = 0; symbol < symbolCount; symbol++) {
            if (pilot < pilots.size() && pilots.get(pilot) == symbol) {
                Cover pilotCover = layout.pilotCovers().get(code.pilotCover());
                coverRe[symbol] = pilotCover.re(pilot);
                coverIm[symbol] = pilotCover.im(pilot);
                groupOf[symbol] = 0;
                pilot++;
            } else {
                int data = symbol - pilot;
                coverRe[symbol] = dataCover.re(data) * turnRe - dataCover.im(data) * turnIm;
                coverIm[symbol] = dataCover.re(data) * turnIm + dataCover.im(data) * turnRe;
                groupOf[symbol] = 1;
            }
        }
    }

    private void groupReport(PucchFormat format, Payload.Coded coded, int slot, int scrambling) {
        int ackBitsOnPilot = coded.ackMultiplexing() == AckMultiplexing.LAST_PILOT ? format.ackBits() : 0;
        int payloadBits = format.reportBits() + format.ackBits() - ackBitsOnPilot;
        BlockCode code = coded.code();
        int bit = slot * code.length() / 2;
        int lastPilot = 0;
        for (int symbol = 0; symbol < symbolCount; symbol++) {
            if (groupOf[symbol] == 0) {
                lastPilot = symbol;
            } else {
                groupOf[symbol] = addGroup(
                        code.parityMask(bit, payloadBits) << ackBitsOnPilot,
                        (scrambling >> bit & 1) == 0 ? HALF_ROOT : -HALF_ROOT,
                        0,
                        code.parityMask(bit + 1, payloadBits) << ackBitsOnPilot,
                        0,
                        (scrambling >> (bit + 1) & 1) == 0 ? HALF_ROOT : -HALF_ROOT);
                bit += 2;
            }
        }
        groupOf[lastPilot] = addAckGroup(ackBitsOnPilot);
    }

    /** The symbol map of TS 36.211 Table 5.4.1-1: 0 and 1 give 1 and -1; 00, 01, 10 and 11 give 1, -j, j and -1. */
    private int addAckGroup(int ackBits) {
        return switch (ackBits) {
            case 0 -> 0;
            case 1 -> addGroup(1, 1, 0, 0, 0, 0);
            default -> addGroup(2, 0.5f, -0.5f, 1, 0.5f, 0.5f);
        };
    }

    private int addGroup(int firstMask, float firstRe, float firstIm, int secondMask, float secondRe, float secondIm) {
        int term = 2 * groupCount;
        termMask[term] = firstMask;
        termRe[term] = firstRe;
        termIm[term] = firstIm;
        termMask[term + 1] = secondMask;
        termRe[term + 1] = secondRe;
        termIm[term + 1] = secondIm;
        return groupCount++;
    }
}
