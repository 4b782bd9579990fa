package io.cazac.mac.config;

import io.cazac.phy.pucch.PucchConfig;

/** A cell's frame structure (TS 36.211 4). It owns every rule that links a downlink subframe to an uplink one. */
public enum FrameStructure {
    FDD;

    /** The fewest subframes from a PDCCH to the uplink that answers it. FDD always takes this many (TS 36.213 8.0, 10.2). */
    public static final int LEAST_DELAY = 4;

    /** Returns the uplink subframe that acknowledges a downlink assignment. */
    public long ackTti(long assignmentTti) {
        return assignmentTti + LEAST_DELAY;
    }

    /** Returns the uplink subframe of a grant's PUSCH. */
    public long puschTti(long grantTti) {
        return grantTti + LEAST_DELAY;
    }

    /** Returns the subframe of the grant for a PUSCH. No later assignment is acknowledged in that PUSCH's subframe. */
    public long schedulingTti(long uplinkTti) {
        return uplinkTti - LEAST_DELAY;
    }

    /** Returns the uplink HARQ process of a PUSCH. The uplink's HARQ is synchronous, so its subframe tells it (TS 36.213 8.0). */
    public int uplinkHarqProcess(long puschTti) {
        return Math.floorMod(puschTti, uplinkHarqProcesses());
    }

    public int uplinkHarqProcesses() {
        return 2 * LEAST_DELAY;
    }

    /** Returns the subframe of a PUSCH's retransmission: the next of its process. */
    public long retransmissionTti(long puschTti) {
        return puschTti + uplinkHarqProcesses();
    }

    /** Returns n-PUCCH(1) for an assignment whose PDCCH starts at a CCE (TS 36.213 10.1.2.1). */
    public int ackResource(PucchConfig pucch, int cce) {
        return pucch.firstDynamicAck() + cce;
    }

    /** The inverse of {@link #ackResource}. It is negative below the dynamic resources. */
    public int cceOf(PucchConfig pucch, int ackResource) {
        return ackResource - pucch.firstDynamicAck();
    }
}
