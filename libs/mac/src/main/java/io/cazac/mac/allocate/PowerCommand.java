package io.cazac.mac.allocate;

/**
 * An accumulating TPC command for the PUCCH (TS 36.213 5.1.2.1).
 *
 * @param stepDb -1, 1 or 3
 */
public record PowerCommand(int rnti, int stepDb) {
    /** Subframes until the UE applies it. */
    public static final int DELAY = 4;

    public PowerCommand {
        if (stepDb != -1 && stepDb != 1 && stepDb != 3) {
            throw new IllegalArgumentException("a power step is " + stepDb + " dB; allowed: -1, 1, 3");
        }
    }
}
