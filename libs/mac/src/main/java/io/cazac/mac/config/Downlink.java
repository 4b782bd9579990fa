package io.cazac.mac.config;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.internal.Ranges;

/**
 * What the uplink needs to know of the downlink.
 *
 * @param antennaPorts antennaPortsCount: 1, 2 or 4. It sizes the PMI and the RI.
 * @param cfi the control format indicator, 1 to 3
 * @param phich phich-Resource
 * @param bandwidthRbs dl-Bandwidth, 6 to 110
 */
public record Downlink(int antennaPorts, int cfi, PhichResource phich, int bandwidthRbs) {
    private static final int PCFICH_REGS = 4;
    private static final int REGS_PER_PHICH_GROUP = 3;
    private static final int REGS_PER_CCE = 9;

    public Downlink {
        if (antennaPorts != 1 && antennaPorts != 2 && antennaPorts != 4) {
            throw new IllegalArgumentException("antennaPortsCount is " + antennaPorts + "; allowed: 1, 2, 4");
        }
        Ranges.check("cfi", cfi, 1, 3);
        Ranges.check("dl-Bandwidth", bandwidthRbs, 6, 110);
    }

    /** A downlink with the default control region: CFI 3 and the fewest PHICH groups. */
    public static Downlink of(int antennaPorts, int bandwidthRbs) {
        return new Downlink(antennaPorts, 3, PhichResource.ONE_SIXTH, bandwidthRbs);
    }

    /** The length of one PMI (TS 36.212 5.2.3.3.1). */
    public int pmiBits(int rank) {
        return pmiBits(antennaPorts, rank);
    }

    static int pmiBits(int antennaPorts, int rank) {
        return antennaPorts == 4 ? 4 : rank > 1 ? 1 : 2;
    }

    /** The OFDM symbols of the control region (TS 36.211 Table 6.7-1). */
    public int controlSymbols() {
        return bandwidthRbs <= 10 ? cfi + 1 : cfi;
    }

    /** N_CCE of TS 36.211 6.8.1. */
    public int cceCount(CyclicPrefix prefix) {
        int regsPerRb = 0;
        for (int symbol = 0; symbol < controlSymbols(); symbol++) {
            regsPerRb += hasReferenceSignals(symbol, prefix) ? 2 : 3;
        }
        int regs = bandwidthRbs * regsPerRb - PCFICH_REGS - REGS_PER_PHICH_GROUP * phich.groups(bandwidthRbs);
        return regs / REGS_PER_CCE;
    }

    private boolean hasReferenceSignals(int symbol, CyclicPrefix prefix) {
        return symbol == 0 || (symbol == 1 && antennaPorts == 4) || (symbol == 3 && prefix == CyclicPrefix.EXTENDED);
    }
}
