package io.cazac.cli;

import io.cazac.phy.Grid;
import io.cazac.simulator.SimulatedSubframe;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** O-RAN uplink packets in Ethernet frames, with plain 16-bit samples and a section for each RB. */
final class FronthaulPackets {
    private static final byte[] ETHERNET = HexFormat.of().parseHex("020000000001020000000002aefe");
    private static final int SECTION_BYTES = 4 + 12 * 2 * Short.BYTES;

    /** The simulator's noise has unit power, so this leaves 42 dB above it. */
    private static final float GAIN = 256;

    private FronthaulPackets() {}

    /** Returns a frame for each symbol and antenna. RBs that the grids lack are zero. */
    static List<byte[]> frames(SimulatedSubframe<Grid> subframe) {
        List<byte[]> frames = new ArrayList<>();
        for (int symbol = 0; symbol < 14; symbol++) {
            for (int antenna = 0; antenna < subframe.antennas().size(); antenna++) {
                frames.add(frame(
                        subframe.antennas().get(antenna),
                        antenna,
                        subframe.plan().tti(),
                        symbol));
            }
        }
        return frames;
    }

    static byte[] pcap(List<byte[]> frames) {
        int bytes = 24 + frames.stream().mapToInt(frame -> 16 + frame.length).sum();
        ByteBuffer file = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0xA1B2C3D4).putInt(0x00040002).putLong(0).putInt(65_535).putInt(1);
        frames.forEach(frame ->
                file.putLong(0).putInt(frame.length).putInt(frame.length).put(frame));
        return file.array();
    }

    private static byte[] frame(Grid grid, int eaxcId, long tti, int symbol) {
        int rbs = grid.region().bandwidthRbs();
        int payload = 8 + rbs * SECTION_BYTES;
        ByteBuffer out = ByteBuffer.allocate(ETHERNET.length + 4 + payload).put(ETHERNET);
        out.putInt(0x1000 << 16 | payload).putInt(eaxcId << 16 | 0x80);
        out.putInt((int) (0x10 << 24 | tti / 10 % 256 << 16 | tti % 10 << 12 | symbol));
        for (int rb = 0; rb < rbs; rb++) {
            out.putInt(rb << 20 | rb << 8 | 1);
            if (grid.region().holds(symbol, rb)) {
                int first = grid.region().offset(symbol, rb);
                for (int at = first; at < first + 12; at++) {
                    out.putShort((short) (GAIN * grid.re()[at])).putShort((short) (GAIN * grid.im()[at]));
                }
            } else {
                out.put(new byte[SECTION_BYTES - 4]);
            }
        }
        return out.array();
    }
}
