package io.cazac.capture.oran;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the eCPRI in a captured frame: under Ethernet with any VLAN tags, or in a UDP datagram. */
final class LinkLayer {
    private static final int ETHERNET = 1;
    private static final int ECPRI = 0xAEFE;

    private static final int LINUX_COOKED = 113;
    private static final int LINUX_COOKED_2 = 276;
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int UDP = 17;
    private static final int UDP_HEADER_BYTES = 8;
    private static final ByteBuffer MAC_SIGNATURE = US_ASCII.encode("mac-").asReadOnlyBuffer();

    private LinkLayer() {}

    /** Returns the payload of an eCPRI frame or of a UDP datagram, or null for any other frame. */
    static @Nullable ByteBuffer payload(ByteBuffer frame, int linkType) {
        return switch (linkType) {
            case ETHERNET -> typed(frame, 12, 14);
            case LINUX_COOKED -> typed(frame, 14, 16);
            case LINUX_COOKED_2 -> typed(frame, 0, 20);
            default -> null;
        };
    }

    /** Returns the eCPRI of a datagram, which is either just that or a whole Ethernet frame in a tunnel. */
    static ByteBuffer inDatagram(ByteBuffer datagram) {
        ByteBuffer tunnelled = isEcpri(datagram) ? null : payload(datagram, ETHERNET);
        return tunnelled == null ? datagram : tunnelled;
    }

    /** Returns whether a frame holds a decoded MAC message, as base stations log them for Wireshark. */
    static boolean isMacLog(int linkType, @Nullable ByteBuffer payload) {
        boolean userDefined = (linkType >= 147 && linkType <= 162) || linkType == 252;
        return userDefined
                || (payload != null
                        && payload.limit() >= 4
                        && payload.slice(0, 4).equals(MAC_SIGNATURE));
    }

    private static boolean isEcpri(ByteBuffer bytes) {
        if (bytes.limit() < 4 || (bytes.get(0) & 0xFE) != 0x10) {
            return false;
        }
        int spare = bytes.limit() - 4 - unsigned(bytes, 2);
        return (bytes.get(0) & 1) == 0 ? spare >= 0 && spare < 64 : spare > 0;
    }

    private static @Nullable ByteBuffer typed(ByteBuffer frame, int typeAt, int bodyAt) {
        if (frame.limit() < bodyAt) {
            return null;
        }
        int type = unsigned(frame, typeAt);
        int body = bodyAt;
        while ((type == 0x8100 || type == 0x88A8 || type == 0x9100) && body + 4 <= frame.limit()) {
            type = unsigned(frame, body + 2);
            body += 4;
        }
        ByteBuffer rest = from(frame, body);
        return type == ECPRI ? rest : udp(rest, type);
    }

    private static @Nullable ByteBuffer udp(ByteBuffer ip, int etherType) {
        if (ip.limit() < 40) {
            return null;
        }
        // Only an unfragmented datagram is whole.
        if (etherType == IPV4 && ip.get(9) == UDP && (unsigned(ip, 6) & 0x3FFF) == 0) {
            return from(ip, 4 * (ip.get(0) & 0xF) + UDP_HEADER_BYTES);
        }
        return etherType == IPV6 && ip.get(6) == UDP ? from(ip, 40 + UDP_HEADER_BYTES) : null;
    }

    private static ByteBuffer from(ByteBuffer bytes, int offset) {
        int start = Math.min(offset, bytes.limit());
        return bytes.slice(start, bytes.limit() - start);
    }

    private static int unsigned(ByteBuffer bytes, int at) {
        return Short.toUnsignedInt(bytes.getShort(at));
    }
}
