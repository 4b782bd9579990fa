package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;

import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.Payload.AckMultiplexing;
import io.cazac.phy.sequence.GoldSequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How the symbols of one slot depend on the message, for any layout. The transmitter evaluates it and the receiver searches it.
 *
 * <p>A symbol is its cover times the value of its <em>group</em>, the symbols that one modulation symbol multiplies. That value
 * is a sum of {@link Term}s. Their signs follow the <em>word</em>: the report's bits and then the ACK's, which make the message,
 * under the slot's scrambling bits.
 */
final class Waveform {
    static final int MESSAGE_MASK = 0xFFFF;

    private static final int FIRST_SCRAMBLING_BIT = 16;
    private static final float HALF_ROOT = (float) Math.sqrt(0.5);
    private static final int[] QUARTER_TURN_RE = {1, 0, -1, 0};
    private static final int[] QUARTER_TURN_IM = {0, 1, 0, -1};
    private static final List<Term> KNOWN = List.of(new Term(0, 1, 0));

    /** A constant, negated when the bits of the word under the mask have odd parity. */
    record Term(int mask, float re, float im) {}

    final SlotLayout layout;
    final int symbolCount;

    /** The first symbol of each symbol's group, which stands for the group. */
    final int[] leaderOf;

    /** The symbols that stand for a group. */
    final int[] leaders;

    private final boolean shortened;
    private final int firstCodedBit;
    private final boolean[] pilot;
    private final Term[][] terms;

    /** Makes the waveform of slot 0 or 1 of every transmission with this one's layout, sizes and shortening. */
    Waveform(PucchFormat format, int slot) {
        layout = format.channel().layout();
        shortened = format.shortened() && slot == 1;
        symbolCount = layout.symbolCount() - (shortened ? 1 : 0);
        firstCodedBit = 2 * slot * layout.dataSymbols().size();
        pilot = new boolean[symbolCount];
        List<List<Term>> values = new ArrayList<>();
        for (int symbol = 0; symbol < symbolCount; symbol++) {
            pilot[symbol] = layout.pilotSymbols().contains(symbol);
            values.add(valueOf(format, symbol));
        }
        leaderOf = values.stream().mapToInt(values::indexOf).toArray();
        leaders = Arrays.stream(leaderOf).distinct().toArray();
        terms = values.stream().map(value -> value.toArray(Term[]::new)).toArray(Term[][]::new);
    }

    /** Returns the scrambling bits of a report (TS 36.211 5.4.2), the first as the least significant. */
    static int scrambling(PucchFormat format, int cellId, long tti) {
        return format.reportBits() == 0
                ? 0
                : GoldSequence.firstBits((Carrier.subframeOf(tti) + 1) * (2 * cellId + 1) * 65536 + format.rnti());
    }

    /** Returns the word of message 0 under a subframe's scrambling bits. */
    int scramblingWord(int scrambling) {
        return scrambling >> firstCodedBit << FIRST_SCRAMBLING_BIT;
    }

    List<Term> terms(int symbol) {
        return List.of(terms[symbol]);
    }

    /** Returns whether the message has any say in a symbol. */
    boolean modulated(int symbol) {
        return terms[symbol][0].mask != 0;
    }

    /** Writes the row of each symbol's value, before its cover. */
    void evaluate(int word, float[] row) {
        for (int symbol = 0; symbol < symbolCount; symbol++) {
            int leader = leaderOf[symbol];
            float re = leader < symbol ? row[leader] : 0;
            float im = leader < symbol ? row[IMAGINARY + leader] : 0;
            for (int i = 0; leader == symbol && i < terms[symbol].length; i++) {
                Term term = terms[symbol][i];
                float sign = 1 - 2 * (Integer.bitCount(word & term.mask) & 1);
                re += sign * term.re;
                im += sign * term.im;
            }
            row[symbol] = re;
            row[IMAGINARY + symbol] = im;
        }
    }

    /** Writes the row of a channel's covers, with the rotation of its data. */
    void cover(SlotCode code, float[] row) {
        Cover dataCover = (shortened ? layout.shortenedDataCovers() : layout.dataCovers()).get(code.dataCover());
        int turnRe = QUARTER_TURN_RE[code.quarterTurns()];
        int turnIm = QUARTER_TURN_IM[code.quarterTurns()];
        Arrays.fill(row, 0);
        for (int symbol = 0, pilots = 0; symbol < symbolCount; symbol++) {
            if (pilot[symbol]) {
                Cover pilotCover = layout.pilotCovers().get(code.pilotCover());
                row[symbol] = pilotCover.re(pilots);
                row[IMAGINARY + symbol] = pilotCover.im(pilots++);
            } else {
                int data = symbol - pilots;
                row[symbol] = dataCover.re(data) * turnRe - dataCover.im(data) * turnIm;
                row[IMAGINARY + symbol] = dataCover.re(data) * turnIm + dataCover.im(data) * turnRe;
            }
        }
    }

    private List<Term> valueOf(PucchFormat format, int symbol) {
        if (!(layout.payload() instanceof Payload.Coded coded)) {
            return pilot[symbol] ? KNOWN : ackValue(format.ackBits());
        }
        int ackBitsOnPilot = coded.ackMultiplexing() == AckMultiplexing.LAST_PILOT ? format.ackBits() : 0;
        if (pilot[symbol]) {
            boolean last = layout.pilotSymbols().indexOf(symbol)
                    == layout.pilotSymbols().size() - 1;
            return last ? ackValue(ackBitsOnPilot) : KNOWN;
        }
        int payloadBits = format.reportBits() + format.ackBits() - ackBitsOnPilot;
        int bit = 2 * layout.dataSymbols().indexOf(symbol);
        int inPhase = coded.code().parityMask(firstCodedBit + bit, payloadBits) << ackBitsOnPilot;
        int quadrature = coded.code().parityMask(firstCodedBit + bit + 1, payloadBits) << ackBitsOnPilot;
        return List.of(
                new Term(inPhase | 1 << (FIRST_SCRAMBLING_BIT + bit), HALF_ROOT, 0),
                new Term(quadrature | 2 << (FIRST_SCRAMBLING_BIT + bit), 0, HALF_ROOT));
    }

    /** The symbol map of TS 36.211 Table 5.4.1-1: 0 and 1 give 1 and -1; 00, 01, 10 and 11 give 1, -j, j and -1. */
    private static List<Term> ackValue(int ackBits) {
        return switch (ackBits) {
            case 0 -> KNOWN;
            case 1 -> List.of(new Term(1, 1, 0));
            default -> List.of(new Term(2, 0.5f, -0.5f), new Term(1, 0.5f, 0.5f));
        };
    }
}
