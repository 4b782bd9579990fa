package io.cazac.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Closes a command's resources, last first, when the command ends or when Ctrl-C or SIGTERM ends the process. */
final class Shutdown implements AutoCloseable {
    private static final int UNWIND_SECONDS = 5;

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final Thread hook = new Thread(this::closeAll, "shutdown");

    Shutdown() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Returns whether a signal is ending the process. */
    static boolean isUnderWay() {
        try {
            // Only this tells, whichever hook runs first.
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
            return false;
        } catch (IllegalStateException ending) {
            return true;
        }
    }

    /** Opens a resource. A signal that comes meanwhile waits, so that nothing is left half open. */
    synchronized <T extends AutoCloseable> T open(Supplier<T> opener) {
        if (isUnderWay()) {
            throw new IllegalStateException("the process is ending");
        }
        T resource = opener.get();
        resources.push(resource);
        return resource;
    }

    /** Does work on this thread. A signal interrupts it, and lets it unwind before the resources are closed. */
    <T> T interruptibly(Supplier<T> work) {
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        open(() -> () -> {
            if (ended.getCount() > 0) {
                worker.interrupt();
                if (!ended.await(UNWIND_SECONDS, TimeUnit.SECONDS)) {
                    throw new TimeoutException("the command did not stop");
                }
            }
        });
        try {
            return work.get();
        } finally {
            ended.countDown();
        }
    }

    void interruptibly(Runnable work) {
        interruptibly(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public void close() {
        Exception failure = closeAll();
        if (!isUnderWay()) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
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
