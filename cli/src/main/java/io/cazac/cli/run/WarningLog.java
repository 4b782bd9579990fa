package io.cazac.cli.run;

import io.cazac.capture.Warnings;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Prints each warning once as it comes, and keeps it for the summary. Any thread may use it. */
public final class WarningLog implements Warnings {
    static final int MAX_WARNINGS = 200;

    private final PrintWriter err;
    private final Set<String> messages = new LinkedHashSet<>();

    public WarningLog(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void warn(String message) {
        String shown = messages.size() < MAX_WARNINGS ? message : "there are more warnings, which are not shown";
        if (!messages.contains(message) && messages.add(shown)) {
            err.println(Progress.clearLine() + "cazac: warning: " + shown);
        }
    }

    public synchronized List<String> all() {
        return List.copyOf(messages);
    }
}
