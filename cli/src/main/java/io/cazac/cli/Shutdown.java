package io.cazac.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Closes a command's resources, last first, when the command ends or when Ctrl-C or SIGTERM ends the process. */
final class Shutdown implements AutoCloseable {
    private static volatile boolean underWay;

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final Thread hook = new Thread(this::closeOnSignal, "shutdown");

    Shutdown() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Returns whether a signal is ending the process. */
    static boolean isUnderWay() {
        return underWay;
    }

    /** Opens a resource. A signal that comes meanwhile waits, so that nothing is left half open. */
    synchronized <T extends AutoCloseable> T open(Supplier<T> opener) {
        if (underWay) {
            throw new IllegalStateException("the process is ending");
        }
        T resource = opener.get();
        resources.push(resource);
        return resource;
    }

    @Override
    public void close() {
        Exception failure = closeAll();
        if (!underWay) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
    }

    private void closeOnSignal() {
        underWay = true;
        closeAll();
    }

    /** Closes every resource even if some fail, and returns the first failure. */
    private synchronized @Nullable Exception closeAll() {
        Exception first = null;
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception failure) {
                first = first == null ? failure : first;
            }
        }
        return first;
    }
}
