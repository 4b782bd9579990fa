package io.cazac.examples.library;

import io.cazac.capture.Warnings;
import io.cazac.mac.uci.Uci;
import io.cazac.receiver.Receiver;
import io.cazac.receiver.UplinkCapture;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Prints what every UE said in a capture folder, such as {@code cazac simulate} writes. */
public final class DecodeCapture {
    private DecodeCapture() {}

    public static void main(String[] arguments) {
        print(Path.of(arguments[0]), System.out::println, System.err::println);
    }

    static void print(Path folder, Consumer<String> lines, Warnings warnings) {
        Path recording = folder.resolve("uplink.sigmf-meta");
        try (UplinkCapture capture =
                UplinkCapture.open(recording, folder.resolve("cell.yaml"), folder.resolve("schedule.csv"), warnings)) {
            Receiver.decode(capture, subframe -> {
                for (Uci uci : subframe.uci().results()) {
                    lines.accept(subframe.tti() + "," + uci.rnti() + ","
                            + uci.kind().text() + "," + uci.value().text());
                }
            });
        }
    }
}
