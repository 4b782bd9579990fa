package io.cazac.mac.harq;

import java.util.Locale;

/** What becomes of a codeword after its feedback. */
public enum HarqAction {
    DONE,
    RETRANSMIT,
    /** It failed on the last allowed attempt. */
    DROP,
    /** The feedback went on the PUSCH. */
    UNKNOWN;

    private final String text = name().toLowerCase(Locale.ROOT);

    /** As harq.csv spells it. */
    public String text() {
        return text;
    }
}
