package io.cazac.mac.diagnostic;

import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.uci.Measurement;
import io.cazac.phy.pucch.PucchChannel;
import org.jspecify.annotations.Nullable;

/**
 * A resource that a UE may have used, and what the decoder found on it.
 *
 * @param measurement null unless the UE was heard on this resource
 * @param ack the UE's feedback in this subframe, or empty
 */
record CandidateResource(
        int rnti,
        Resource resource,
        PucchChannel channel,
        @Nullable Measurement measurement,
        String ack) {}
