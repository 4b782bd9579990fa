package io.cazac.mac.pusch;

/** What became of one PUSCH transmission. */
public enum CrcResult {
    /** Its block is good, from this attempt or an earlier one. */
    OK("ok"),
    FAIL("fail"),
    /** The UE sent nothing. */
    DTX("DTX"),
    /** The samples are missing. */
    LOST("LOST");

    private final String text;

    CrcResult(String text) {
        this.text = text;
    }

    /** As pusch.csv spells it. */
    public String text() {
        return text;
    }
}
