package io.cazac.mac.allocate;

import io.cazac.mac.allocate.DownlinkAssignment.Codeword;
import io.cazac.mac.harq.Feedback;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The sender's side of one downlink HARQ process. The router counts the attempts; this keeps what a repeat must match. */
final class HarqProcess {
    private static final int CODEWORDS = 2;

    private final int[] mcs = new int[CODEWORDS];
    private final boolean[] failed = new boolean[CODEWORDS];
    private boolean awaitsFeedback;
    private boolean unheard;
    private long sentTti;
    private int rbCount;

    boolean isIdle() {
        return !awaitsFeedback && codewordsToRepeat() == 0;
    }

    /** The codewords that a retransmission has, or 0. The second cannot go alone, so new data then rides on the first. */
    int codewordsToRepeat() {
        return failed[1] ? 2 : failed[0] ? 1 : 0;
    }

    /** Whether the UE seems to have missed the last assignment. */
    boolean wentUnheard() {
        return unheard;
    }

    long sentTti() {
        return sentTti;
    }

    int rbCount() {
        return rbCount;
    }

    /** Sends the failed codewords as they were, and the others at the MCS that suits the UE now. */
    List<Codeword> send(long tti, int rbs, int codewords, ChannelQuality quality) {
        List<Codeword> sent = new ArrayList<>(codewords);
        for (int codeword = 0; codeword < codewords; codeword++) {
            mcs[codeword] = failed[codeword] ? mcs[codeword] : quality.mcs(codeword);
            sent.add(new Codeword(mcs[codeword], failed[codeword]));
            failed[codeword] = false;
        }
        awaitsFeedback = true;
        sentTti = tti;
        rbCount = rbs;
        return sent;
    }

    void settle(HarqOutcome outcome) {
        awaitsFeedback = false;
        unheard = outcome.feedback() == Feedback.DTX;
        failed[outcome.codeword()] = outcome.action() == HarqAction.RETRANSMIT;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeBoolean(isIdle());
        if (!isIdle()) {
            for (int codeword = 0; codeword < CODEWORDS; codeword++) {
                out.writeByte(mcs[codeword]);
                out.writeBoolean(failed[codeword]);
            }
            out.writeBoolean(awaitsFeedback);
            out.writeBoolean(unheard);
            out.writeLong(sentTti);
            out.writeByte(rbCount);
        }
    }

    void readFrom(DataInput in) throws IOException {
        if (!in.readBoolean()) {
            for (int codeword = 0; codeword < CODEWORDS; codeword++) {
                mcs[codeword] = in.readByte();
                failed[codeword] = in.readBoolean();
            }
            awaitsFeedback = in.readBoolean();
            unheard = in.readBoolean();
            sentTti = in.readLong();
            rbCount = in.readByte();
        }
    }
}
