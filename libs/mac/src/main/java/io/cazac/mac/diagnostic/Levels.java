package io.cazac.mac.diagnostic;

import io.cazac.phy.internal.Decibels;
import java.util.List;

/** Converts and checks the power levels of a {@link Diagnostic}, in dB. */
final class Levels {
    /** Beyond the power of any float. Zero and infinite powers are clamped to it, so every level is finite. */
    private static final float LIMIT_DB = 999;

    private Levels() {}

    static float decibels(double power) {
        return power > 0
                ? (float) Math.max(-LIMIT_DB, Math.min(Decibels.of(Math.min(power, Double.MAX_VALUE / 2)), LIMIT_DB))
                : -LIMIT_DB;
    }

    /** Returns a copy, or refuses a list of another length or with a value that is no level. */
    static List<Float> checked(List<Float> levelsDb, int count) {
        if (levelsDb.size() != count || !levelsDb.stream().allMatch(level -> Math.abs(level) <= LIMIT_DB)) {
            throw new IllegalArgumentException("expected " + count + " levels within " + LIMIT_DB + " dB of 0");
        }
        return List.copyOf(levelsDb);
    }
}
