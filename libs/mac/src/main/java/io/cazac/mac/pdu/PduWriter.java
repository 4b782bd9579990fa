package io.cazac.mac.pdu;

import io.cazac.phy.internal.Ranges;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lays out an uplink MAC PDU. */
final class PduWriter {
    /** Up to this many spare bytes become subheaders at the front, and more become a tail (TS 36.321 6.1.2). */
    private static final int MAX_FRONT_PADDING = 2;

    private static final Part PADDING = new Part(Subheader.PADDING, ByteBuffer.allocate(0));

    private final List<Part> parts;

    private record Part(int lcid, ByteBuffer body) {
        /** The size of its length field, unless it is the last. */
        int lengthBytes() {
            return !Subheader.hasLength(lcid) ? 0 : body.capacity() < Subheader.LONG_LENGTH ? 1 : 2;
        }
    }

    PduWriter(List<? extends MacElement> elements) {
        parts = elements.stream().map(PduWriter::part).toList();
    }

    int leastBytes() {
        int bytes = 0;
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            bytes += 1 + (i < parts.size() - 1 ? part.lengthBytes() : 0) + part.body.capacity();
        }
        return bytes;
    }

    byte[] write(int blockBytes) {
        Ranges.check("the block's size in bytes", blockBytes, leastBytes(), Subheader.MAX_LENGTH);
        int spare = blockBytes - leastBytes();
        List<Part> padded = new ArrayList<>(parts);
        if (spare > MAX_FRONT_PADDING) {
            padded.add(PADDING);
        } else {
            padded.addAll(0, Collections.nCopies(spare, PADDING));
        }
        ByteBuffer block = ByteBuffer.allocate(blockBytes);
        for (int i = 0; i < padded.size(); i++) {
            Part part = padded.get(i);
            boolean more = i < padded.size() - 1;
            block.put((byte) (part.lcid | (more ? Subheader.EXTENSION : 0)));
            if (more && part.lengthBytes() == 1) {
                block.put((byte) part.body.capacity());
            } else if (more && part.lengthBytes() == 2) {
                block.putShort((short) ((Subheader.LONG_LENGTH << Byte.SIZE) | part.body.capacity()));
            }
        }
        padded.forEach(part -> block.put(part.body.duplicate()));
        return block.array();
    }

    private static Part part(MacElement element) {
        if (element instanceof Sdu sdu) {
            return new Part(sdu.lcid(), ByteBuffer.wrap(sdu.bytes()));
        } else if (element instanceof CRnti identity) {
            return controlElement(Subheader.C_RNTI, identity.rnti());
        } else if (element instanceof PowerHeadroom headroom) {
            return controlElement(Subheader.POWER_HEADROOM, headroom.db() - PowerHeadroom.MIN_DB);
        } else if (element instanceof BufferStatus.OneGroup report) {
            return controlElement(
                    report.truncated() ? Subheader.TRUNCATED_BSR : Subheader.SHORT_BSR,
                    (report.group() << 6) | report.size().index());
        }
        int bits = 0;
        for (BufferStatus.Size size : ((BufferStatus.AllGroups) element).sizes()) {
            bits = (bits << 6) | size.index();
        }
        return controlElement(Subheader.LONG_BSR, bits);
    }

    private static Part controlElement(int lcid, int bits) {
        int bytes = Subheader.fixedBytes(lcid);
        return new Part(lcid, ByteBuffer.allocate(Integer.BYTES).putInt(bits).slice(Integer.BYTES - bytes, bytes));
    }
}
