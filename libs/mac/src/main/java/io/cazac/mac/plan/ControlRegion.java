package io.cazac.mac.plan;

import io.cazac.phy.layout.Layouts;
import io.cazac.phy.pucch.PucchConfig;
import java.util.List;

/**
 * A PUCCH region that holds a load, and the resources that it offers the UEs.
 *
 * @param rbCount at both edges together
 */
record ControlRegion(
        PucchConfig pucch,
        Layouts layouts,
        int rbCount,
        List<ResourcePool<PucchCandidate>> reportPools,
        List<ResourcePool<PucchCandidate>> srPools) {
    /** The RBs that it takes at each edge, in one slot or the other. */
    int edgeRbs() {
        return (rbCount + 1) / 2;
    }
}
