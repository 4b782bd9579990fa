package io.cazac.mac.uci;

import io.cazac.phy.internal.Ranges;
import java.util.List;

/** What was heard on an occasion. */
public sealed interface UciValue {
    /** The value whose {@link #text} this is. */
    static UciValue parse(UciKind kind, String text) {
        for (Absent absent : Absent.values()) {
            if (absent.text().equals(text)) {
                return absent;
            }
        }
        String shape = switch (kind) {
            case ACK -> "[AN]{1,2}";
            case SR -> "[01]";
            case SRS -> "[0-9]{1,3}\\+[0-9]{1,3}";
            case CQI, CQI_DELTA, PMI, RI -> "[0-9]{1,2}";
        };
        if (!text.matches(shape)) {
            throw new IllegalArgumentException("'" + text + "' is not a value of kind " + kind.text());
        }
        int plus = text.indexOf('+');
        return switch (kind) {
            case ACK ->
                new Ack(text.length(), Integer.parseInt(text.replace('A', '1').replace('N', '0'), 2));
            case SR -> new Request(text.equals("1"));
            case SRS -> new Band(Integer.parseInt(text.substring(0, plus)), Integer.parseInt(text.substring(plus + 1)));
            case CQI, CQI_DELTA, PMI, RI -> new Index(Integer.parseInt(text));
        };
    }

    /** As uci.csv spells it. */
    String text();

    /** Why an occasion has no value. */
    enum Absent implements UciValue {
        /** The UE sent nothing. */
        DTX,
        /** The samples are missing. */
        LOST,
        /** It went on a PUSCH that the schedule does not describe. */
        PUSCH;

        @Override
        public String text() {
            return name();
        }
    }

    /**
     * HARQ feedback.
     *
     * @param codewords 1 or 2
     * @param bits 1 for ACK and 0 for NACK; codeword 0 is the most significant
     */
    record Ack(int codewords, int bits) implements UciValue {
        private static final List<List<String>> TEXTS = List.of(List.of("N", "A"), List.of("NN", "NA", "AN", "AA"));

        public Ack {
            Ranges.check("codewords", codewords, 1, 2);
            Ranges.check("ACK bits", bits, 0, (1 << codewords) - 1);
        }

        public boolean acknowledges(int codeword) {
            return ((bits >>> (codewords - 1 - codeword)) & 1) == 1;
        }

        @Override
        public String text() {
            return TEXTS.get(codewords - 1).get(bits);
        }
    }

    /** A scheduling request, or its absence. */
    record Request(boolean positive) implements UciValue {
        @Override
        public String text() {
            return positive ? "1" : "0";
        }
    }

    /** A field of a report: the CQI, the raw differential CQI, the PMI or the rank. */
    record Index(int value) implements UciValue {
        @Override
        public String text() {
            return Integer.toString(value);
        }
    }

    /** The RBs on which an SRS was heard. */
    record Band(int firstRb, int rbCount) implements UciValue {
        @Override
        public String text() {
            return firstRb + "+" + rbCount;
        }
    }
}
