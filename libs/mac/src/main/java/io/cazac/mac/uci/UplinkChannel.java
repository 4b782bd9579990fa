package io.cazac.mac.uci;

import java.util.Locale;

/** What carried a result. */
public enum UplinkChannel {
    PUCCH,
    PUSCH,
    SRS;

    private final String text = name().toLowerCase(Locale.ROOT);

    /** As uci.csv spells it. */
    public String text() {
        return text;
    }
}
