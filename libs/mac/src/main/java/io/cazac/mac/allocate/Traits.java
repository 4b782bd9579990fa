package io.cazac.mac.allocate;

import io.cazac.mac.plan.UeRequest;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Whether a UE is fast or weak. A change moves its resources, so each needs several signals in a row that agree. */
final class Traits {
    private static final int SIGNALS_TO_GAIN = 3;
    private static final int SIGNALS_TO_LOSE = 32;

    /** Below this, the SNR of four RBs is too rough to choose between them. Our own choice. */
    private static final double WEAK_SNR_DB = -6;

    private static final double STRONG_SNR_DB = 0;

    private final Trait fast = new Trait();
    private final Trait weak = new Trait();

    void assume(UeRequest request) {
        fast.set(request.fast());
        weak.set(request.weak());
    }

    void heardPucch(boolean flaggedFast) {
        fast.vote(flaggedFast);
    }

    /** Takes an SRS's SNR, and what is left of it once its power is spread over the whole band. */
    void heardSrs(double snrDb, double wholeBandSnrDb) {
        weak.vote(weak.holds ? wholeBandSnrDb < STRONG_SNR_DB : snrDb < WEAK_SNR_DB);
    }

    void missedSrs() {
        weak.vote(true);
    }

    boolean isFast() {
        return fast.holds;
    }

    boolean isWeak() {
        return weak.holds;
    }

    void writeTo(DataOutput out) throws IOException {
        for (Trait trait : new Trait[] {fast, weak}) {
            out.writeBoolean(trait.holds);
            out.writeByte(trait.dissents);
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (Trait trait : new Trait[] {fast, weak}) {
            trait.holds = in.readBoolean();
            trait.dissents = in.readByte();
        }
    }

    private static final class Trait {
        private boolean holds;
        private int dissents;

        void vote(boolean seen) {
            dissents = seen == holds ? 0 : dissents + 1;
            if (dissents == (holds ? SIGNALS_TO_LOSE : SIGNALS_TO_GAIN)) {
                set(seen);
            }
        }

        void set(boolean value) {
            holds = value;
            dissents = 0;
        }
    }
}
