package io.cazac.capture.oran;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One uplink user-plane message.
 *
 * @param wrappedTti 10 x frameId + subframeId, which wraps at {@link #TTI_PERIOD}
 * @param prach whether it holds PRACH subcarriers, and not a symbol of the grid
 * @param body the sections; empty if the packet was cut off
 */
record Message(int eaxcId, int wrappedTti, int slotId, int symbolId, boolean prach, ByteBuffer body, long timeMs) {
    /** The frameId is the frame number modulo 256. */
    static final int TTI_PERIOD = 256 * Carrier.SUBFRAMES_PER_FRAME;

    private static final int COMMON_HEADER_BYTES = 4;
    private static final int HEADERS_BYTES = 12;
    private static final int SECTION_HEADER_BYTES = 4;
    private static final int COMPRESSION_HEADER_BYTES = 2;

    /** PRBs of one symbol: {@code count} of them, {@code step} apart, packed from byte {@code at} of the body. */
    record Section(int symbol, int firstPrb, int count, int step, Compression compression, int at) {
        int lastPrb() {
            return firstPrb + (count - 1) * step;
        }
    }

    /** Returns a packet's uplink IQ messages. The control plane and the downlink are left out. */
    static List<Message> allIn(Packet packet) {
        ByteBuffer in = packet.ecpri();
        List<Message> messages = new ArrayList<>(1);
        boolean more = true;
        for (int at = 0; more && at + HEADERS_BYTES <= in.limit() && (in.get(at) & 0xF0) == 0x10; ) {
            int end = at + COMMON_HEADER_BYTES + Short.toUnsignedInt(in.getShort(at + 2));
            int application = in.getInt(at + 8);
            int subframeId = application >> 12 & 0xF;
            // The first byte holds the direction (0 is uplink), the version (1) and the filterIndex: 0 for
            // ordinary data, and 1 for a PRACH with subcarriers of 1.25 kHz.
            boolean prach = application >>> 24 == 0x11;
            if (in.get(at + 1) == 0
                    && (prach || application >>> 24 == 0x10)
                    && subframeId < Carrier.SUBFRAMES_PER_FRAME) {
                // A copy, because a slice would keep alive a record of any size.
                byte[] body = new byte[end > in.limit() ? 0 : Math.max(0, end - at - HEADERS_BYTES)];
                in.get(at + HEADERS_BYTES, body);
                messages.add(new Message(
                        Short.toUnsignedInt(in.getShort(at + 4)),
                        (application >> 16 & 0xFF) * Carrier.SUBFRAMES_PER_FRAME + subframeId,
                        application >> 6 & 0x3F,
                        application & 0x3F,
                        prach,
                        ByteBuffer.wrap(body),
                        packet.timeMs()));
            }
            more = (in.get(at) & 1) == 1;
            at = (end + 3) & ~3;
        }
        return messages;
    }

    /** Returns the symbol in the subframe, whether the radio counts one slot or two, or -1 if LTE has no such symbol. */
    int symbol(CyclicPrefix prefix) {
        int symbol = slotId * prefix.symbolsPerSlot() + symbolId;
        return symbol < prefix.symbolsPerSubframe() ? symbol : -1;
    }

    /**
     * Returns the sections, or none unless they fill the body exactly.
     *
     * @param fixed how all sections are packed, or null if each has a udCompHdr
     */
    List<Section> sections(@Nullable Compression fixed, Carrier carrier) {
        return sections(fixed, carrier.prefix(), carrier.bandwidthRbs());
    }

    /** As above, where a section that names no count reaches up to {@code allPrbs}. */
    List<Section> sections(@Nullable Compression fixed, CyclicPrefix prefix, int allPrbs) {
        List<Section> sections = new ArrayList<>(1);
        int headerBytes = SECTION_HEADER_BYTES + (fixed == null ? COMPRESSION_HEADER_BYTES : 0);
        int symbol = symbol(prefix);
        int at = 0;
        while (at + headerBytes <= body.limit()) {
            int header = body.getInt(at);
            Compression compression = fixed != null ? fixed : Compression.ofHeader(body.get(at + SECTION_HEADER_BYTES));
            if (compression == null) {
                return List.of();
            }
            int step = 1 + (header >> 19 & 1);
            symbol += header >> 18 & 1;
            int firstPrb = header >> 8 & 0x3FF;
            int count = header & 0xFF;
            if (count == 0) {
                count = Math.max(1, (allPrbs - firstPrb + step - 1) / step);
            }
            sections.add(new Section(symbol, firstPrb, count, step, compression, at + headerBytes));
            at += headerBytes + count * compression.prbBytes();
        }
        return at == body.limit() ? sections : List.of();
    }
}
