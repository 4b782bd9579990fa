package io.cazac.phy.pusch;

import static io.cazac.phy.Carrier.MAX_BANDWIDTH_RBS;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.RbSet;
import io.cazac.phy.internal.Ranges;

/**
 * Where a PUSCH lies in the two slots of its subframe.
 *
 * @param rbCount a product of 2, 3 and 5 (TS 36.211 5.3.3)
 */
public record PuschRbs(int evenFirstRb, int oddFirstRb, int rbCount) {
    public PuschRbs {
        checkWidth(rbCount);
        Ranges.check("the first RB of the even slot", evenFirstRb, 0, MAX_BANDWIDTH_RBS - rbCount);
        Ranges.check("the first RB of the odd slot", oddFirstRb, 0, MAX_BANDWIDTH_RBS - rbCount);
    }

    /**
     * Returns the RBs that a grant leads to.
     *
     * @param transmissionNumber CURRENT_TX_NB, which is 0 for a block's first transmission
     * @throws IllegalArgumentException with the cause, if there can be no such PUSCH
     */
    public static PuschRbs of(
            Carrier carrier,
            PuschConfig config,
            int firstRb,
            int rbCount,
            Hopping hopping,
            long tti,
            int transmissionNumber) {
        checkWidth(rbCount);
        checkInBand("", firstRb, rbCount, carrier);
        var pattern = new HoppingPattern(carrier, config, hopping, firstRb, rbCount);
        int evenSlot = 2 * Carrier.subframeOf(tti);
        int even = pattern.firstRb(evenSlot, transmissionNumber);
        int odd = pattern.firstRb(evenSlot + 1, transmissionNumber);
        checkInBand("after hopping, ", Math.max(even, odd), rbCount, carrier);
        return new PuschRbs(even, odd, rbCount);
    }

    /** Tells whether a PUSCH can have this many RBs. */
    public static boolean isValidWidth(int rbCount) {
        // 2^6 x 3^4 x 5^2 holds every power of these primes that a band has room for.
        return rbCount >= 1 && rbCount <= MAX_BANDWIDTH_RBS && 64 * 81 * 25 % rbCount == 0;
    }

    /** Returns the RBs that either slot uses. */
    public RbSet toRbSet() {
        return RbSet.range(evenFirstRb, rbCount).union(RbSet.range(oddFirstRb, rbCount));
    }

    /** Returns the index in a grid of the lowest subcarrier in one symbol of the subframe. The grid must hold all the RBs. */
    int offset(Grid grid, int symbol) {
        GridRegion region = grid.region();
        int firstRb = symbol < region.prefix().symbolsPerSlot() ? evenFirstRb : oddFirstRb;
        int offset = region.offset(symbol, firstRb);
        if (region.offset(symbol, firstRb + rbCount - 1) - offset != subcarriers() - Carrier.SUBCARRIERS_PER_RB) {
            throw new IllegalArgumentException(this + " is partly outside " + region);
        }
        return offset;
    }

    void checkInBand(Carrier carrier) {
        checkInBand("", Math.max(evenFirstRb, oddFirstRb), rbCount, carrier);
    }

    boolean hops() {
        return evenFirstRb != oddFirstRb;
    }

    int subcarriers() {
        return Carrier.SUBCARRIERS_PER_RB * rbCount;
    }

    private static void checkWidth(int rbCount) {
        if (!isValidWidth(rbCount)) {
            throw new IllegalArgumentException(
                    "a PUSCH cannot have " + rbCount + " RBs; allowed: a product of 2, 3 and 5, from 1 to 108");
        }
    }

    private static void checkInBand(String when, int firstRb, int rbCount, Carrier carrier) {
        if (firstRb < 0 || firstRb > carrier.bandwidthRbs() - rbCount) {
            throw new IllegalArgumentException(when + "RBs " + firstRb + " to " + (firstRb + rbCount - 1L)
                    + " reach outside a band of " + carrier.bandwidthRbs() + " RBs");
        }
    }
}
