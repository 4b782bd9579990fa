package io.cazac.mac.pdu;

import io.cazac.mac.pdu.BufferStatus.Size;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Parses an uplink MAC PDU. Reserved bits are ignored, and a PDU with a fault is discarded whole (TS 36.321 5.11). */
final class PduReader {
    private static final int SIX_BITS = 0x3f;

    /** A body as its subheader announces it. */
    private record Body(int lcid, int bytes) {}

    private PduReader() {}

    static UplinkPdu read(byte[] block) {
        List<Body> bodies = new ArrayList<>();
        int at = 0;
        long bodyBytes = 0;
        for (boolean more = block.length > 0; more; ) {
            if (at == block.length) {
                return cutHeader(block);
            }
            int lcid = block[at] & Subheader.LCID_MASK;
            if (Subheader.isReserved(lcid)) {
                return malformed("byte " + at + " has the reserved LCID " + lcid);
            }
            more = (block[at++] & Subheader.EXTENSION) != 0;
            int bytes;
            if (!more && (Subheader.hasLength(lcid) || lcid == Subheader.PADDING)) {
                bytes = (int) Math.max(0, block.length - at - bodyBytes);
            } else if (Subheader.hasLength(lcid)) {
                int fieldBytes = at < block.length && (block[at] & Subheader.LONG_LENGTH) != 0 ? 2 : 1;
                if (at + fieldBytes > block.length) {
                    return cutHeader(block);
                }
                bytes = number(block, at, fieldBytes) & Subheader.MAX_LENGTH;
                at += fieldBytes;
            } else {
                bytes = Subheader.fixedBytes(lcid);
            }
            bodies.add(new Body(lcid, bytes));
            bodyBytes += bytes;
        }
        if (at + bodyBytes != block.length) {
            return malformed("the header describes " + (at + bodyBytes) + " bytes, and the block has " + block.length);
        }
        return new UplinkPdu(elements(bodies, block, at), null);
    }

    private static List<MacElement> elements(List<Body> bodies, byte[] block, int headerBytes) {
        int at = headerBytes;
        List<MacElement> elements = new ArrayList<>();
        for (Body body : bodies) {
            if (body.lcid <= Sdu.MAX_LCID) {
                elements.add(new Sdu(body.lcid, Arrays.copyOfRange(block, at, at + body.bytes)));
            } else if (body.lcid != Subheader.PADDING && body.lcid != Subheader.EXTENDED_POWER_HEADROOM) {
                elements.add(controlElement(body.lcid, number(block, at, body.bytes)));
            }
            at += body.bytes;
        }
        return elements;
    }

    private static MacElement controlElement(int lcid, int bits) {
        return switch (lcid) {
            case Subheader.POWER_HEADROOM -> new PowerHeadroom((bits & SIX_BITS) + PowerHeadroom.MIN_DB);
            case Subheader.C_RNTI -> new CRnti(bits);
            case Subheader.LONG_BSR ->
                new BufferStatus.AllGroups(List.of(size(bits >> 18), size(bits >> 12), size(bits >> 6), size(bits)));
            default -> new BufferStatus.OneGroup(bits >> 6, size(bits), lcid == Subheader.TRUNCATED_BSR);
        };
    }

    private static Size size(int bits) {
        return new Size(bits & SIX_BITS);
    }

    private static int number(byte[] block, int first, int bytes) {
        int number = 0;
        for (int i = first; i < first + bytes; i++) {
            number = (number << Byte.SIZE) | Byte.toUnsignedInt(block[i]);
        }
        return number;
    }

    private static UplinkPdu cutHeader(byte[] block) {
        return malformed("the header does not end within the block's " + block.length + " bytes");
    }

    private static UplinkPdu malformed(String fault) {
        return new UplinkPdu(List.of(), fault);
    }
}
