package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@NeedsReferenceData
class LiveInputIT {
    /** Five subframes of two antennas, which a socket's buffer holds even if the receiver gets no turn. */
    private static final int PACKETS = 5 * 14 * 2;

    @TempDir
    private Path folder;

    @Test
    @Timeout(240)
    void shouldReplayPacketsFromUdpAsItDecodesThemFromAFile() throws Exception {
        ByteBuffer pcap = ByteBuffer.wrap(Files.readAllBytes(Shared.capture("forms/small-cell.pcap")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(24);
        List<byte[]> frames = new ArrayList<>();
        while (frames.size() < PACKETS) {
            byte[] frame = new byte[pcap.getInt(pcap.position() + 8)];
            pcap.position(pcap.position() + 16).get(frame);
            frames.add(frame);
        }
        run("decode", Files.write(folder.resolve("up.pcap"), Arrays.copyOf(pcap.array(), pcap.position())));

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

    private Invocation run(String command, Object capture) {
        Invocation run = Invocation.of(
                command,
                capture,
                "--cell",
                Shared.capture("small-cell/cell.yaml"),
                "--schedule",
                Shared.capture("small-cell/schedule.csv"),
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
