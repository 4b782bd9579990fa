package io.cazac.mac.pdu;

import io.cazac.phy.internal.Ranges;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The data of one logical channel. It is immutable. */
public final class Sdu implements MacElement {
    static final int MAX_LCID = 10;

    private final int lcid;
    private final byte[] bytes;

    /** {@code lcid} is 0 for the CCCH, or a logical channel from 1 to 10. */
    public Sdu(int lcid, byte[] bytes) {
        this.lcid = Ranges.check("an SDU's LCID", lcid, 0, MAX_LCID);
        this.bytes = bytes.clone();
    }

    public int lcid() {
        return lcid;
    }

    public int size() {
        return bytes.length;
    }

    /** Returns a copy. */
    public byte[] bytes() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sdu that && lcid == that.lcid && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return 31 * lcid + Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return "Sdu[lcid=" + lcid + ", bytes=" + HexFormat.of().formatHex(bytes) + "]";
    }
}
