package io.cazac.mac.allocate;

import io.cazac.phy.internal.Ranges;

/**
 * What an operator can set in the allocator.
 *
 * @param targetSnrDb the PUCCH SNR that power commands aim at, -20 to 40
 * @param usesSounding false for blind grants, which take the lowest free RBs
 * @param persistentEdgeRbs the RBs inside the PUCCH region, at each edge, that neither SRS nor a grant may touch
 */
public record Policy(double targetSnrDb, boolean usesSounding, int persistentEdgeRbs) {
    /** Its target is some 7 dB above the SNR at which TS 36.104 tests a two-antenna receiver. */
    public static final Policy DEFAULT = new Policy(3, true, 0);

    public Policy {
        if (!(targetSnrDb >= -20 && targetSnrDb <= 40)) {
            throw new IllegalArgumentException("the target SNR is " + targetSnrDb + " dB; allowed: -20 to 40");
        }
        Ranges.check("the number of persistent RBs at each edge", persistentEdgeRbs, 0, 55);
    }
}
