package io.cazac.simulator.loop;

import io.cazac.mac.pusch.SubframePusch;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A loop's statistics at the UEs: how well the commands and the grants worked. */
public final class LoopTally {
    private final Map<Integer, LinkError> first = new TreeMap<>();
    private final Map<Integer, LinkError> last = new TreeMap<>();
    private final BlockTally blocks = new BlockTally();
    private long subframes;
    private long grants;
    private long delivered;
    private long rbs;
    private long bits;
    private double gainsDb;

    /** Counts a subframe whose PUSCHs were not decoded. */
    public void add(LoopSubframe subframe) {
        add(subframe, SubframePusch.empty(subframe.tti()));
    }

    /** Counts a subframe, and checks the blocks that were heard against those that were sent. */
    public void add(LoopSubframe subframe, SubframePusch heard) {
        subframes++;
        for (LinkError error : subframe.errors()) {
            first.putIfAbsent(error.rnti(), error);
            last.put(error.rnti(), error);
        }
        for (PuschOutcome outcome : PuschOutcome.allOf(subframe, heard)) {
            grants++;
            rbs += outcome.pusch().grant().rbCount();
            delivered += outcome.bits() > 0 ? 1 : 0;
            bits += outcome.bits();
            gainsDb += outcome.pusch().snrDb() - outcome.pusch().meanSnrDb();
            blocks.add(outcome, subframe.cell().maxHarqAttempts());
        }
    }

    /** Returns by how much the granted RBs were better than their UEs' mean SNR, on average. */
    public double grantGainDb() {
        return gainsDb / Math.max(1, grants);
    }

    /** Returns the bits that got through for each grant, the failed ones and retransmissions included. */
    public double bitsPerGrant() {
        return (double) bits / Math.max(1, grants);
    }

    double bitsPerRb() {
        return (double) bits / Math.max(1, rbs);
    }

    BlockTally blocks() {
        return blocks;
    }

    @Override
    public String toString() {
        return blocks.blocks() == 0
                ? describeLinks()
                : describeLinks() + System.lineSeparator() + blocks.describe(subframes);
    }

    private String describeLinks() {
        String commands = String.format(
                Locale.ROOT,
                "Timing error, RMS: %.2f us as the UEs joined, %.2f us as they left or the run ended%n"
                        + "Power error, RMS:  %.2f dB as the UEs joined, %.2f dB as they left or the run ended",
                rms(first.values(), LinkError::timingUs),
                rms(last.values(), LinkError::timingUs),
                rms(first.values(), LinkError::powerDb),
                rms(last.values(), LinkError::powerDb));
        return grants == 0
                ? commands
                : String.format(
                        Locale.ROOT,
                        "%s%nUplink grants: %,d, on RBs %+.2f dB from the UE's mean; %.1f %% got through, %.0f bits a grant, %.0f an RB",
                        commands,
                        grants,
                        grantGainDb(),
                        100.0 * delivered / grants,
                        bitsPerGrant(),
                        bitsPerRb());
    }

    private static double rms(Collection<LinkError> errors, ToDoubleFunction<LinkError> part) {
        return Math.sqrt(errors.stream()
                .mapToDouble(part)
                .map(error -> error * error)
                .average()
                .orElse(0));
    }
}
