package io.cazac.mac.pdu;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The contents of an uplink MAC PDU (TS 36.321 6.1.2).
 *
 * @param elements in their order, without padding and extended power headroom reports; none if the PDU is malformed
 * @param fault why the PDU is malformed, or null
 */
public record UplinkPdu(List<MacElement> elements, @Nullable String fault) {
    public UplinkPdu {
        elements = List.copyOf(elements);
    }

    /** Reads a transport block. Any bytes give a result. */
    public static UplinkPdu parse(byte[] block) {
        return PduReader.read(block);
    }

    /** Returns the fewest bytes that hold some elements and their subheaders. */
    public static int leastBytes(List<? extends MacElement> elements) {
        return new PduWriter(elements).leastBytes();
    }

    /**
     * Returns a transport block that holds some elements in their order, padded to a size.
     *
     * @throws IllegalArgumentException if they do not fit
     */
    public static byte[] build(List<? extends MacElement> elements, int blockBytes) {
        return new PduWriter(elements).write(blockBytes);
    }
}
