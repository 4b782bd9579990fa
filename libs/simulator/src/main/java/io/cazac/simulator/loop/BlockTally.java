package io.cazac.simulator.loop;

import io.cazac.mac.pdu.Sdu;
import io.cazac.mac.pdu.UplinkPdu;
import java.util.Locale;

/** What became of a loop's decoded transport blocks. */
final class BlockTally {
    private long blocks;
    private long failedAtFirst;
    private long failedAtLast;
    private long wrong;
    private long bits;
    private long dataBits;

    void add(PuschOutcome outcome, int maxAttempts) {
        if (outcome.result() == null) {
            return;
        }
        int attempt = outcome.result().attempt();
        boolean good = outcome.bits() > 0;
        blocks += attempt == 1 ? 1 : 0;
        failedAtFirst += attempt == 1 && !good ? 1 : 0;
        failedAtLast += attempt == maxAttempts && !good ? 1 : 0;
        wrong += outcome.isWrong() ? 1 : 0;
        bits += outcome.bits();
        if (good && outcome.sent() != null) {
            dataBits += UplinkPdu.parse(outcome.sent().bytes()).elements().stream()
                    .mapToLong(element -> element instanceof Sdu sdu ? (long) Byte.SIZE * sdu.size() : 0)
                    .sum();
        }
    }

    long blocks() {
        return blocks;
    }

    /** Returns the share of blocks whose first transmission failed. */
    double errorRate() {
        return (double) failedAtFirst / Math.max(1, blocks);
    }

    long failedAtLast() {
        return failedAtLast;
    }

    long wrong() {
        return wrong;
    }

    /** Returns the bits of the SDUs that got through. */
    long dataBits() {
        return dataBits;
    }

    String describe(long subframes) {
        return String.format(
                Locale.ROOT,
                "Uplink blocks: %,d; block error rate %.1f %% at the first attempt; %,d failed the last, %,d differ from what was sent%n"
                        + "Uplink throughput: %,.0f kbit/s, or %,.0f kbit/s without headers and padding",
                blocks,
                100 * errorRate(),
                failedAtLast,
                wrong,
                (double) bits / subframes,
                (double) dataBits / subframes);
    }
}
