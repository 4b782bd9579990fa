package io.cazac.simulator.loop;

import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.pusch.TransportBlock;
import io.cazac.simulator.SentPusch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One PUSCH as it was sent and as it was heard.
 *
 * @param sent null if it had no real block
 * @param result null if it was not decoded
 */
record PuschOutcome(
        Pusch pusch,
        @Nullable TransportBlock sent,
        @Nullable PuschResult result) {
    static List<PuschOutcome> allOf(LoopSubframe subframe, SubframePusch heard) {
        Map<Integer, @Nullable TransportBlock> blocks = new HashMap<>();
        for (SentPusch sent : subframe.uplink().pusch()) {
            blocks.put(sent.grant().rnti(), sent.block());
        }
        Map<Integer, PuschResult> results = new HashMap<>();
        heard.results().forEach(result -> results.put(result.rnti(), result));
        return subframe.puschs().stream()
                .map(pusch -> new PuschOutcome(
                        pusch,
                        blocks.get(pusch.grant().rnti()),
                        results.get(pusch.grant().rnti())))
                .toList();
    }

    /** Returns whether a block passed its CRC, and is not the one that was sent. */
    boolean isWrong() {
        return result != null && result.block() != null && !result.block().equals(sent);
    }

    /** Returns the bits that got through. */
    long bits() {
        if (result == null) {
            return pusch.bits();
        }
        return result.block() == null || isWrong() ? 0 : (long) Byte.SIZE * result.blockBytes();
    }
}
