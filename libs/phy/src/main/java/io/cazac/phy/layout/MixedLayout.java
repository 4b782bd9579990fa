package io.cazac.phy.layout;

/** The ways in which ACKs can share an RB with a less important signal. LTE's way, with nCS-AN, is none of them. */
public enum MixedLayout {
    /** US 8,767,872: each of six shifts carries a report or three ACKs. */
    UNGUARDED("mixed-unguarded"),

    /** ES 2 476 390, figure 10: the shift after the report's is unused. */
    GUARD_1("mixed-guard-1"),

    /** Figure 12: likewise, and the report follows a shift that has the fewest ACKs. */
    GUARD_2("mixed-guard-2"),

    /** Figure 14: ACKs three shifts apart, and two unused shifts after the report's. */
    GUARD_3("mixed-guard-3");

    private final String key;

    MixedLayout(String key) {
        this.key = key;
    }

    /** Returns the name in cell.yaml. */
    @Override
    public String toString() {
        return key;
    }
}
