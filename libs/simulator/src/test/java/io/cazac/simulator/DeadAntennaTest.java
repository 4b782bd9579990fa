package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Grid;
import io.cazac.simulator.radio.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.assertj.core.data.Offset;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class DeadAntennaTest {
    private static final int SNR_DB = 10;
    private static final int FAILURE_TTI = 50;

    /** The gains differ by 20 dB from one antenna to the next, so a noise floor taken from another would show. */
    @Test
    void whenAntennaZeroDiesTheOthersSoundingsKeepTheirSnr() {
        CellConfig cell = Cells.busy();
        var simulator = new CellSimulator(
                cell, new Scenario().antennas(3).channel(Channel.parse("AWGN")).snrDb(SNR_DB));
        var decoder = new CellDecoder(cell);

        for (int tti = 0; tti < FAILURE_TTI + 10; tti++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            Trial.scale(subframe.antennas().get(0), 10);
            Trial.scale(subframe.antennas().get(2), 0.1f);
            List<@Nullable Grid> grids = new ArrayList<>(subframe.antennas());
            if (tti >= FAILURE_TTI) {
                grids.set(0, null);
            }
            SubframeUci heard = decoder.decode(subframe.plan(), AntennaGrids.byId(grids));
            if (tti >= FAILURE_TTI) {
                assertThat(meanSrsSnrDb(heard)).as("TTI %d", tti).isCloseTo(SNR_DB, Offset.offset(1.0));
            }
        }
    }

    private static double meanSrsSnrDb(SubframeUci heard) {
        return heard.results().stream()
                .filter(row -> row.kind() == UciKind.SRS && row.measurement() != null)
                .map(row -> Objects.requireNonNull(row.measurement()))
                .mapToDouble(Measurement::snrDb)
                .average()
                .orElseThrow();
    }
}
