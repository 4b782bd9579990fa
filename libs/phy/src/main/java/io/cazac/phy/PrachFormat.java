package io.cazac.phy;

import io.cazac.phy.internal.Ranges;

/** The preamble formats of FDD (TS 36.211 Table 5.7.1-1). Lengths are in Ts, which is 1 / 30.72 MHz. */
public enum PrachFormat {
    FORMAT_0(3168, 1),
    FORMAT_1(21_024, 1),
    FORMAT_2(6240, 2),
    FORMAT_3(21_024, 2);

    /** Nzc: the length of a sequence, and so the number of its subcarriers, which are 1250 Hz apart. */
    public static final int SEQUENCE_LENGTH = 839;

    /** One period of the sequence. */
    public static final int PERIOD_TS = 24_576;

    public static final int SUBFRAME_TS = 30_720;

    /** The width of an occasion. */
    public static final int RB_COUNT = 6;

    private final int prefixTs;
    private final int periods;

    PrachFormat(int prefixTs, int periods) {
        this.prefixTs = prefixTs;
        this.periods = periods;
    }

    /** Returns the format of a number, 0 to 3. */
    public static PrachFormat of(int number) {
        return switch (Ranges.check("the preamble format", number, 0, 3)) {
            case 0 -> FORMAT_0;
            case 1 -> FORMAT_1;
            case 2 -> FORMAT_2;
            default -> FORMAT_3;
        };
    }

    @SuppressWarnings("EnumOrdinal") // The constants are named by their numbers.
    public int number() {
        return ordinal();
    }

    public int prefixTs() {
        return prefixTs;
    }

    /** Returns how often the sequence is sent, 1 or 2. */
    public int periods() {
        return periods;
    }

    public int lengthTs() {
        return prefixTs + periods * PERIOD_TS;
    }

    /** Returns how many subframes an occasion takes, 1 to 3. */
    public int subframes() {
        return lengthTs() / SUBFRAME_TS + 1;
    }
}
