package io.cazac.mac.harq;

import io.cazac.mac.uci.UciValue;

/** What was heard of one codeword. */
public enum Feedback {
    ACK("A"),
    NACK("N"),
    DTX("DTX"),
    LOST("LOST"),
    PUSCH("PUSCH");

    private final String text;

    Feedback(String text) {
        this.text = text;
    }

    static Feedback of(UciValue value, int codeword) {
        if (value instanceof UciValue.Ack ack && codeword < ack.codewords()) {
            return ack.acknowledges(codeword) ? ACK : NACK;
        }
        if (value instanceof UciValue.Absent absent) {
            return switch (absent) {
                case DTX -> DTX;
                case LOST -> LOST;
                case PUSCH -> PUSCH;
            };
        }
        throw new IllegalArgumentException("'" + value.text() + "' is no feedback for codeword " + codeword);
    }

    /** As harq.csv spells it. */
    public String text() {
        return text;
    }
}
