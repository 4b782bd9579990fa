package io.cazac.compatibility;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.phy.Grid;
import io.cazac.schemas.Topics;
import io.cazac.simulator.DemodulatedCell;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedSubframe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Simulates and receives the working folder's cell.yaml. Prints each {@code uci} record, then the decoder's state, in hex. */
final class ExactResults {
    static final int SUBFRAMES = 100;

    private ExactResults() {}

    public static void main(String[] arguments) throws IOException {
        CellConfig cell = CellFile.parse(Files.readString(Path.of("cell.yaml")), "cell.yaml");
        DemodulatedCell simulator =
                new DemodulatedCell(cell, new Scenario().antennas(3).snrDb(0));
        CellDecoder decoder = new CellDecoder(cell);
        for (int i = 0; i < SUBFRAMES; i++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            print(Topics.UCI.codec().encode(decoder.decode(subframe.plan(), subframe.antennas())));
        }
        print(decoder.snapshot());
    }

    private static void print(byte[] bytes) {
        System.out.println(HexFormat.of().formatHex(bytes));
    }
}
