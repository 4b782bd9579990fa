package io.cazac.mac.pusch;

import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.uci.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one transmission: one row of pusch.csv.
 *
 * @param attempt counted from 1
 * @param blockBytes the transport block's size; 0 for a report alone
 * @param sha256 of a good block, in hexadecimal; empty otherwise
 * @param block only on the attempt at which it first is good, so that each block is delivered once
 * @param measurement null when nothing was detected
 */
public record PuschResult(
        PuschGrant grant,
        int attempt,
        CrcResult crc,
        int blockBytes,
        String sha256,
        @Nullable TransportBlock block,
        @Nullable Measurement measurement) {
    public int rnti() {
        return grant.rnti();
    }
}
