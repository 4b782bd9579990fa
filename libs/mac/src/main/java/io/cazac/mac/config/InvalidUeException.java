package io.cazac.mac.config;

/** A UE whose settings do not fit its cell. A reader of files can look up the UE's place by the RNTI. */
public final class InvalidUeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final int rnti;

    InvalidUeException(int rnti, String cause) {
        super("rnti " + rnti + ": " + cause);
        this.rnti = rnti;
    }

    public int rnti() {
        return rnti;
    }
}
