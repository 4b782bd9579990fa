package io.cazac.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** What one command, run in the test's process, printed and returned. */
record Invocation(int status, String out, String err) {
    /** Runs {@code cazac} with each argument as its text. */
    static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Invocation(status, out.toString(), err.toString());
    }

    /** Runs words that spaces part, followed by others that may hold spaces. */
    static Invocation ofWords(String words, Object... more) {
        return of(Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray());
    }
}
