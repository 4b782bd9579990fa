package io.cazac.mac.pdu;

/** The fields of a subheader (TS 36.321 6.2.1), and the uplink's LCIDs of Table 6.2.1-2. */
final class Subheader {
    static final int EXTENDED_POWER_HEADROOM = 25;
    static final int POWER_HEADROOM = 26;
    static final int C_RNTI = 27;
    static final int TRUNCATED_BSR = 28;
    static final int SHORT_BSR = 29;
    static final int LONG_BSR = 30;
    static final int PADDING = 31;

    static final int LCID_MASK = 0x1f;

    /** E: another subheader follows. */
    static final int EXTENSION = 0x20;

    /** F: the length has 15 bits and not 7. It is also the least length that needs them. */
    static final int LONG_LENGTH = 0x80;

    static final int MAX_LENGTH = 0x7fff;

    private Subheader() {}

    static boolean isReserved(int lcid) {
        return lcid > Sdu.MAX_LCID && lcid < EXTENDED_POWER_HEADROOM;
    }

    /** Returns whether a length follows the LCID, in any subheader but the last. */
    static boolean hasLength(int lcid) {
        return lcid <= EXTENDED_POWER_HEADROOM;
    }

    /** Returns the size of a body that has no length. */
    static int fixedBytes(int lcid) {
        return switch (lcid) {
            case PADDING -> 0;
            case C_RNTI -> 2;
            case LONG_BSR -> 3;
            default -> 1;
        };
    }
}
