package io.cazac.simulator;

import io.cazac.mac.occasion.AckCodebook;
import io.cazac.mac.occasion.ReportLayout;
import io.cazac.mac.uci.UciValue;
import java.util.SplittableRandom;

/**
 * What a UE has to say on an occasion, before the collision rules choose what it sends. Whatever is not due is ignored,
 * and a field is cut to the bits that it has in the report.
 *
 * @param heardAssignment false if it missed the PDCCH
 * @param ack 1 for each ACK and 0 for each NACK, codeword 0 as the most significant
 * @param rank what an RI would report, from 1
 */
public record Intent(boolean heardAssignment, int ack, boolean wantsSr, int cqi, int cqiDelta, int pmi, int rank) {
    /** Draws the {@link #ack} of codewords that each fail by chance. */
    public static int drawAck(int codewords, double nackChance, SplittableRandom random) {
        int ack = 0;
        for (int codeword = 0; codeword < codewords; codeword++) {
            ack = 2 * ack + (random.nextDouble() < nackChance ? 0 : 1);
        }
        return ack;
    }

    /** Returns the intent of a UE that answers an assignment, and has nothing else to say. */
    public static Intent acknowledging(int ack) {
        return new Intent(true, ack, false, 0, 0, 0, 1);
    }

    /** Returns the intent of a UE that reports a CQI, and has nothing else to say. */
    public static Intent reporting(int cqi) {
        return new Intent(false, 0, false, cqi, 0, 0, 1);
    }

    /** Returns the bits that carry its feedback. */
    int ackBits(AckCodebook codebook) {
        return codebook.encode(new UciValue.Ack(codebook.codewords(), ack & ((1 << codebook.codewords()) - 1)));
    }

    /** Returns the payload of its periodic report. */
    int reportBits(ReportLayout layout) {
        if (layout instanceof ReportLayout.Wideband wideband) {
            int delta = cqiDelta & ((1 << wideband.deltaBits()) - 1);
            return wideband.pack(cqi, delta, pmi & ((1 << wideband.pmiBits()) - 1));
        }
        return ((ReportLayout.Rank) layout).pack(rank);
    }
}
