package io.cazac.simulator.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The names of tests: words joined by hyphens. */
final class TestNames {
    /** The columns of the standard's tables. */
    static final List<Integer> BANDWIDTHS_RBS = List.of(6, 15, 25, 50, 75, 100);

    private TestNames() {}

    static String megahertz(int bandwidthRbs) {
        return bandwidthRbs == 6 ? "1.4" : Integer.toString(bandwidthRbs / 5);
    }

    /** Returns whether a name has each of a pattern's words, in any order and case. */
    static boolean matches(String name, String pattern) {
        return words(name).containsAll(words(pattern));
    }

    /** Refuses a pattern that matches none of the names. */
    static void check(List<String> patterns, List<String> names) {
        for (String pattern : patterns) {
            if (names.stream().noneMatch(name -> matches(name, pattern))) {
                throw new IllegalArgumentException("no test matches '" + pattern + "'; give words of a name such as "
                        + names.get(0) + ", as in 1a-4rx");
            }
        }
    }

    private static List<String> words(String text) {
        return Arrays.asList(text.toLowerCase(Locale.ROOT).split("-", -1));
    }
}
