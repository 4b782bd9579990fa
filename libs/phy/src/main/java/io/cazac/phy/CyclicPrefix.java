package io.cazac.phy;

/** The length of the cyclic prefix, which sets the number of symbols in a slot (TS 36.211 Table 5.2.3-1). */
public enum CyclicPrefix {
    NORMAL(7),
    EXTENDED(6);

    private final int symbolsPerSlot;

    CyclicPrefix(int symbolsPerSlot) {
        this.symbolsPerSlot = symbolsPerSlot;
    }

    public int symbolsPerSlot() {
        return symbolsPerSlot;
    }

    public int symbolsPerSubframe() {
        return 2 * symbolsPerSlot;
    }
}
