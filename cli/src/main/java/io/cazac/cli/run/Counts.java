package io.cazac.cli.run;

import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.receiver.SubframeResults;
import java.util.Arrays;

/** How many rows of each sort a run has written. */
@SuppressWarnings("EnumOrdinal") // The counts are indexed for speed, and never stored by index.
public final class Counts {
    private final long[][] rows = new long[UciKind.values().length][Outcome.values().length];
    private final long[] actions = new long[HarqAction.values().length];
    private long subframes;

    void add(SubframeResults subframe) {
        subframes++;
        for (Uci uci : subframe.uci().results()) {
            rows[uci.kind().ordinal()][Outcome.of(uci.value()).ordinal()]++;
        }
        for (HarqOutcome outcome : subframe.harq().outcomes()) {
            actions[outcome.action().ordinal()]++;
        }
    }

    public long subframes() {
        return subframes;
    }

    public long occasions(UciKind kind) {
        return Arrays.stream(rows[kind.ordinal()]).sum();
    }

    public long rows(UciKind kind, Outcome outcome) {
        return rows[kind.ordinal()][outcome.ordinal()];
    }

    public long codewords(HarqAction action) {
        return actions[action.ordinal()];
    }

    /** What came of an occasion. An SR of 0 is silence. */
    public enum Outcome {
        HEARD,
        SILENT,
        LOST,
        PUSCH;

        static Outcome of(UciValue value) {
            if (value instanceof UciValue.Absent absent) {
                return switch (absent) {
                    case DTX -> SILENT;
                    case LOST -> LOST;
                    case PUSCH -> PUSCH;
                };
            }
            return value instanceof UciValue.Request request && !request.positive() ? SILENT : HEARD;
        }
    }
}
