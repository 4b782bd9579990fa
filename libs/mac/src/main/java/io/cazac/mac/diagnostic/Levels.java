package io.cazac.mac.diagnostic;

import java.util.List;

/** The levels of a {@link Diagnostic}. */
final class Levels {
    /** Past the power of any float, so that silence and overflow still have a level. */
    private static final float LIMIT_DB = 999;

    private Levels() {}

    static float decibels(double power) {
        return power > 0 ? (float) Math.max(-LIMIT_DB, Math.min(10 * StrictMath.log10(power), LIMIT_DB)) : -LIMIT_DB;
    }

    /** Returns a copy, or refuses a list of another length or with a value that is no level. */
    static List<Float> checked(List<Float> levelsDb, int count) {
        if (levelsDb.size() != count || !levelsDb.stream().allMatch(level -> Math.abs(level) <= LIMIT_DB)) {
            throw new IllegalArgumentException("expected " + count + " levels within " + LIMIT_DB + " dB of 0");
        }
        return List.copyOf(levelsDb);
    }
}
