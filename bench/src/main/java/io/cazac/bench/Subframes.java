package io.cazac.bench;

import io.cazac.capture.AntennaFrame;
import io.cazac.cli.run.Source;
import io.cazac.mac.config.CellConfig;
import io.cazac.receiver.UplinkSubframe;
import java.util.ArrayList;
import java.util.List;

/** The start of a workload, held in memory. */
record Subframes(CellConfig cell, List<UplinkSubframe> all) {
    static final int COUNT = 40;

    static Subframes of(Workload workload) {
        List<UplinkSubframe> all = new ArrayList<>();
        try (Source source = workload.open()) {
            for (var next = source.capture().next();
                    next != null && all.size() < COUNT;
                    next = source.capture().next()) {
                all.add(next);
            }
            return new Subframes(source.info().timeline().at(source.info().firstTti()), List.copyOf(all));
        }
    }

    AntennaFrame.Samples samples(int subframe, int antenna) {
        return (AntennaFrame.Samples) all.get(subframe).antennas().get(antenna);
    }

    int antennas() {
        return all.get(0).antennas().size();
    }
}
