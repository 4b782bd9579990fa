package io.cazac.phy.srs;

import io.cazac.phy.Carrier;
import io.cazac.phy.sequence.BaseSequence;
import io.cazac.phy.sequence.SequenceHopping;
import org.jspecify.annotations.Nullable;

/** A cell's base sequences for sounding, each computed when it is first needed. */
final class SrsSequences {
    private final SequenceHopping hopping;
    private final @Nullable BaseSequence[][] bySubframeAndWidth =
            new BaseSequence[Carrier.SUBFRAMES_PER_FRAME][SrsResource.MAX_SUBBANDS + 1];

    SrsSequences(Carrier carrier) {
        hopping = new SequenceHopping(carrier);
    }

    BaseSequence of(SrsResource resource, long tti) {
        int subframe = Carrier.subframeOf(tti);
        BaseSequence sequence = bySubframeAndWidth[subframe][resource.subbandCount()];
        if (sequence == null) {
            // The last symbol lies in the odd slot, whose group and number apply.
            int slot = 2 * subframe + 1;
            int length = resource.elementCount();
            sequence = new BaseSequence(hopping.group(slot), hopping.number(slot, length), length);
            bySubframeAndWidth[subframe][resource.subbandCount()] = sequence;
        }
        return sequence;
    }
}
