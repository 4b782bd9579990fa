package io.cazac.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;

/** Values for the page, kept short. */
final class Json {
    static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private static final int MAX_TEXT_LENGTH = 600;

    private Json() {}

    /** Returns a number to so many decimals, or null for NaN. */
    static JsonNode rounded(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return NODES.nullNode();
        }
        double scale = Math.pow(10, decimals);
        double rounded = Math.rint(value * scale) / scale;
        return rounded == Math.rint(rounded) ? NODES.numberNode((long) rounded) : NODES.numberNode(rounded);
    }

    /** Cuts the user's text, which may be of any length. */
    static String brief(String text) {
        return text.codePointCount(0, text.length()) <= MAX_TEXT_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_TEXT_LENGTH)) + "…";
    }
}
