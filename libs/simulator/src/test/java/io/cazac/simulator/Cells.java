package io.cazac.simulator;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.SrConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsUeConfig;
import java.util.List;
import java.util.stream.IntStream;

/** Cells for tests. */
final class Cells {
    static final int FIRST_RNTI = 100;

    private Cells() {}

    /** 5 MHz with 20 UEs in modes 1 to 4: in each subframe, four SR occasions, four soundings, and three or four reports. */
    static CellConfig busy() {
        List<UeConfig> ues = IntStream.range(0, 20)
                .mapToObj(i -> new UeConfig(
                        FIRST_RNTI + i,
                        1 + i % 4,
                        new SrConfig(i / 5, (i + i / 5) % 5),
                        new CqiConfig(
                                3 * (i / 5), i < 15 ? 2 + i % 5 : 7 + (i + 2) % 5, i % 4 >= 2 ? 322 : null, i % 3 != 0),
                        new SrsUeConfig(
                                0,
                                0,
                                0,
                                SrsUeConfig.configIndex(5, (i + i / 10 + 1) % 5),
                                i / 5 % 2,
                                4 * (i / 10),
                                true)))
                .toList();
        return CellConfig.of(
                Carrier.of(422, 25, CyclicPrefix.NORMAL),
                Downlink.of(2, 25),
                new PucchConfig(2, 1, 0, 6),
                new SrsCellConfig(3, 0, true),
                ues);
    }

    /** A cell with ACKs only, 18 to an RB, where CCE n has resource n. */
    static CellConfig plain(int bandwidthRbs) {
        return CellConfig.of(
                Carrier.of(150, bandwidthRbs, CyclicPrefix.NORMAL),
                Downlink.of(2, bandwidthRbs),
                new PucchConfig(2, 0, 0, 0),
                null,
                List.of());
    }
}
