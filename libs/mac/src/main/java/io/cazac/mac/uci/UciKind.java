package io.cazac.mac.uci;

import java.util.Locale;

/** What a result is about. One UE's results in a subframe come in this order. */
public enum UciKind {
    ACK,
    SR,
    CQI,
    CQI_DELTA,
    PMI,
    RI,
    SRS;

    private final String text = name().toLowerCase(Locale.ROOT);

    /** The kind whose {@link #text} this is. */
    public static UciKind parse(String text) {
        for (UciKind kind : values()) {
            if (kind.text.equals(text)) {
                return kind;
            }
        }
        throw new IllegalArgumentException("kind is '" + text + "'; allowed: ack, sr, cqi, cqi_delta, pmi, ri, srs");
    }

    /** Whether it is a field of a channel state report. */
    public boolean isReport() {
        return this != ACK && this != SR && this != SRS;
    }

    /** As uci.csv spells it. */
    public String text() {
        return text;
    }
}
