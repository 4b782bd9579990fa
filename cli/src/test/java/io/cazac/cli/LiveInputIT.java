package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.CellFile;
import io.cazac.capture.Warnings;
import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import io.cazac.simulator.CellSimulator;
import io.cazac.simulator.Scenario;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LiveInputIT {
    /** Five subframes of two antennas, which a socket's buffer holds even if the receiver gets no turn. */
    private static final int SUBFRAMES = 5;

    @TempDir
    private Path folder;

    private Path capture;

    @Test
    @Timeout(240)
    void shouldReplayPacketsFromUdpAsItDecodesThemFromAFile() throws Exception {
        capture = TestCapture.busyCell(folder).folder();
        CellConfig cell = CellFile.read(capture.resolve("cell.yaml"), Warnings.IGNORE);
        var simulator = new CellSimulator(cell, new Scenario());
        List<byte[]> frames = new ArrayList<>();
        try (Schedule schedule = Schedule.open(capture.resolve("schedule.csv"), cell, Warnings.IGNORE)) {
            for (long tti = 100; tti < 100 + SUBFRAMES; tti++) {
                frames.addAll(FronthaulPackets.frames(simulator.next(schedule.plan(tti))));
            }
        }
        run("decode", Files.write(folder.resolve("up.pcap"), FronthaulPackets.pcap(frames)));
        assertThat(folder.resolve("decode/uci.csv")).content().contains(",ack,A,");

        int port = freePort();
        FutureTask<Invocation> replay = new FutureTask<>(() -> run("replay", "udp://127.0.0.1:" + port));
        new Thread(replay).start();
        try (DatagramSocket radio = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            radio.connect(InetAddress.getLoopbackAddress(), port);
            while (!replay.isDone() && !isHeard(radio)) {
                Thread.sleep(50);
            }
            for (byte[] frame : frames) {
                radio.send(new DatagramPacket(frame, frame.length));
            }
        }

        assertThat(replay.get().out()).contains("5 subframes from TTI 100");
        for (String file : List.of("uci.csv", "harq.csv", "annotated.sigmf-data")) {
            assertThat(folder.resolve("replay/" + file)).hasSameBinaryContentAs(folder.resolve("decode/" + file));
        }
    }

    private Invocation run(String command, Object source) {
        Invocation run = Invocation.of(
                command,
                source,
                "--cell",
                capture.resolve("cell.yaml"),
                "--schedule",
                capture.resolve("schedule.csv"),
                "--idle-timeout",
                3,
                "--out",
                folder.resolve(command),
                "--annotate");
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** A port that nobody listens on answers with an error, and one that somebody does, not at all. */
    private static boolean isHeard(DatagramSocket radio) throws IOException {
        DatagramPacket probe = new DatagramPacket(new byte[1], 1);
        radio.setSoTimeout(100);
        try {
            radio.send(probe);
            radio.receive(probe);
            return false;
        } catch (PortUnreachableException notYet) {
            return false;
        } catch (SocketTimeoutException silence) {
            return true;
        }
    }
}
