package io.cazac.mac;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsUeConfig;
import java.util.List;

/** Small cells for tests. */
public final class Cells {
    private Cells() {}

    /** A 25-RB, two-port cell that sounds in subframes 0, 1, 5 and 6, with shortened formats. */
    public static CellConfig with(UeConfig... ues) {
        return with(new SrsCellConfig(3, 7, true), ues);
    }

    public static CellConfig with(SrsCellConfig srs, UeConfig... ues) {
        Carrier carrier = Carrier.of(1, 25, CyclicPrefix.NORMAL);
        return CellConfig.of(carrier, Downlink.of(2, 25), new PucchConfig(2, 1, 0, 4), srs, List.of(ues));
    }

    /** A wideband, periodic SRS. */
    public static SrsUeConfig srs(int configIndex) {
        return new SrsUeConfig(0, 0, 0, configIndex, 0, 0, true);
    }
}
