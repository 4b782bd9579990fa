package io.cazac.cli.run;

import java.util.OptionalLong;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error, if that is a terminal. It appears with the first step, and leaves no trace. */
public final class Progress implements AutoCloseable {
    /** Java can tell only whether standard input and output are terminals, so the launcher says. */
    private static final boolean TERMINAL = Boolean.getBoolean("cazac.terminal");

    private static final int COLUMNS = 79;
    private static final int UPDATE_INTERVAL_MS = 200;
    private static final long INDEFINITE = -1;

    private final OptionalLong subframeCount;
    private @Nullable ProgressBar bar;
    private boolean closed;

    public Progress(OptionalLong subframeCount) {
        this.subframeCount = subframeCount;
    }

    /** Returns what must come before a line that may be printed while a bar shows. */
    static String clearLine() {
        return TERMINAL ? "\r\033[K" : "";
    }

    public synchronized void step() {
        if (TERMINAL && bar == null && !closed) {
            bar = new ProgressBarBuilder()
                    .setTaskName("subframes")
                    .setInitialMax(subframeCount.orElse(INDEFINITE))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(UPDATE_INTERVAL_MS)
                    .setConsumer(new Line())
                    .build();
        }
        if (bar != null) {
            bar.step();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    private static final class Line extends ConsoleProgressBarConsumer {
        Line() {
            super(System.err, COLUMNS);
        }

        @Override
        public void close() {
            System.err.print(clearLine());
            System.err.flush();
        }
    }
}
