package io.cazac.simulator.loop;

import io.cazac.mac.allocate.Mcs;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.pusch.UplinkMcs;

/**
 * A grant, and the channel that it met. Where the PUSCH is not decoded, that stands in for its CRC.
 *
 * @param snrDb the true SNR on the granted RBs
 * @param meanSnrDb the UE's SNR over all fades
 */
public record Pusch(UplinkGrant grant, double snrDb, double meanSnrDb) {
    /** Returns whether the channel bore the MCS. */
    public boolean delivered() {
        return grant.mcs() <= Mcs.uplink(snrDb);
    }

    /** Returns the bits of its block if the channel bore the MCS, or else 0. */
    public long bits() {
        return delivered() ? UplinkMcs.blockBits(grant.mcs(), grant.rbCount()) : 0;
    }
}
