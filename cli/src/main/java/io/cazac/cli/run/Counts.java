package io.cazac.cli.run;

import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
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
    private final long[] transmissions = new long[CrcResult.values().length];
    private long subframes;
    private long blocks;
    private long blockBytes;
    private long preambles;

    void add(SubframeResults subframe) {
        subframes++;
        for (Uci uci : subframe.uci().results()) {
            rows[uci.kind().ordinal()][Outcome.of(uci.value()).ordinal()]++;
        }
        for (HarqOutcome outcome : subframe.harq().outcomes()) {
            actions[outcome.action().ordinal()]++;
        }
        for (PuschResult result : subframe.pusch().results()) {
            transmissions[result.crc().ordinal()]++;
            if (result.block() != null) {
                blocks++;
                blockBytes += result.block().size();
            }
        }
        if (subframe.prach() != null) {
            preambles += subframe.prach().preambles().size();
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

    public long transmissions() {
        return Arrays.stream(transmissions).sum();
    }

    public long transmissions(CrcResult crc) {
        return transmissions[crc.ordinal()];
    }

    /** Returns the good transport blocks, each counted once. */
    public long blocks() {
        return blocks;
    }

    public long blockBytes() {
        return blockBytes;
    }

    public long preambles() {
        return preambles;
    }

    /** What came of an occasion. An SR of 0 is silence, and {@code PUSCH} is for one that could not be read there. */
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
