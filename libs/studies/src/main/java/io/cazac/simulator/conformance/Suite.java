package io.cazac.simulator.conformance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The tests of one uplink channel, with their own table and files. */
public interface Suite {
    /** Returns every suite, in the order in which they run. */
    static List<Suite> all() {
        return List.of(new PucchSuite(), new PuschSuite(), new PrachSuite());
    }

    /**
     * Returns the names of the tests that have all the words of any pattern, or of every test if there is no pattern.
     *
     * @throws IllegalArgumentException if a pattern matches none
     */
    static List<String> select(List<String> patterns) {
        List<String> names =
                all().stream().flatMap(suite -> suite.names().stream()).toList();
        TestNames.check(patterns, names);
        return names.stream()
                .filter(name ->
                        patterns.isEmpty() || patterns.stream().anyMatch(pattern -> TestNames.matches(name, pattern)))
                .toList();
    }

    /** Where a suite's files go. */
    interface Output {
        void write(String name, String text);

        /** Returns the path at which to write a file of this name. */
        Path file(String name);
    }

    List<String> names();

    /**
     * Runs those of its tests that are named, at least one, and returns whether they all pass.
     *
     * @param console takes each line of the table as it becomes known
     */
    boolean run(List<String> names, Method method, int threads, Consumer<String> console, Output folder)
            throws IOException;
}
