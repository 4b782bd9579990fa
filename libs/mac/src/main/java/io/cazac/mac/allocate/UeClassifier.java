package io.cazac.mac.allocate;

import io.cazac.mac.plan.UeRequest;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Classifies a UE as fast or weak, with hysteresis, as each change reassigns its resources. */
final class UeClassifier {
    private static final int SIGNALS_TO_SET = 3;
    private static final int SIGNALS_TO_CLEAR = 32;

    /** Below this, the SNR of four RBs is too rough to choose between them. Our own choice. */
    private static final double WEAK_SNR_DB = -6;

    private static final double STRONG_SNR_DB = 0;

    private final DebouncedFlag fast = new DebouncedFlag();
    private final DebouncedFlag weak = new DebouncedFlag();

    void assume(UeRequest request) {
        fast.set(request.fast());
        weak.set(request.weak());
    }

    void heardPucch(boolean flaggedFast) {
        fast.observe(flaggedFast);
    }

    /** Takes an SRS's SNR, and its SNR if the same power were spread over the whole band. */
    void heardSrs(double snrDb, double wholeBandSnrDb) {
        weak.observe(weak.holds ? wholeBandSnrDb < STRONG_SNR_DB : snrDb < WEAK_SNR_DB);
    }

    void missedSrs() {
        weak.observe(true);
    }

    boolean isFast() {
        return fast.holds;
    }

    boolean isWeak() {
        return weak.holds;
    }

    void writeTo(DataOutput out) throws IOException {
        for (DebouncedFlag flag : new DebouncedFlag[] {fast, weak}) {
            out.writeBoolean(flag.holds);
            out.writeByte(flag.contraryCount);
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (DebouncedFlag flag : new DebouncedFlag[] {fast, weak}) {
            flag.holds = in.readBoolean();
            flag.contraryCount = in.readByte();
        }
    }

    private static final class DebouncedFlag {
        private boolean holds;
        private int contraryCount;

        void observe(boolean seen) {
            contraryCount = seen == holds ? 0 : contraryCount + 1;
            if (contraryCount == (holds ? SIGNALS_TO_CLEAR : SIGNALS_TO_SET)) {
                set(seen);
            }
        }

        void set(boolean value) {
            holds = value;
            contraryCount = 0;
        }
    }
}
