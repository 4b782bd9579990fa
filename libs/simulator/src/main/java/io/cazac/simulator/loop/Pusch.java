package io.cazac.simulator.loop;

import io.cazac.mac.allocate.Mcs;
import io.cazac.mac.allocate.UplinkGrant;

/**
 * What became of a grant. The PUSCH is not decoded, so it is judged by the channel that it met.
 *
 * @param snrDb the true SNR on the granted RBs
 * @param meanSnrDb the UE's SNR over all fades
 */
public record Pusch(UplinkGrant grant, double snrDb, double meanSnrDb) {
    /** Returns whether the channel bore the MCS. */
    public boolean delivered() {
        return grant.mcs() <= Mcs.uplink(snrDb);
    }

    /** Returns the bits that got through. */
    public long bits() {
        return delivered() ? Math.round(grant.rbCount() * Mcs.uplinkBitsPerRb(grant.mcs())) : 0;
    }
}
