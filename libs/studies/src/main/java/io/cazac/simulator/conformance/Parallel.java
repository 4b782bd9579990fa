package io.cazac.simulator.conformance;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs tests side by side. */
final class Parallel {
    private Parallel() {}

    /** Hands each outcome to a listener, on the caller's thread and in the tests' order, and returns them all. */
    static <T, R> List<R> run(List<T> tests, Function<T, R> measure, int threads, Consumer<R> listener) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<R>> running = tests.stream()
                    .map(test -> CompletableFuture.supplyAsync(() -> measure.apply(test), pool))
                    .toList();
            running.forEach(outcome -> listener.accept(outcome.join()));
            return running.stream().map(CompletableFuture::join).toList();
        } finally {
            pool.shutdownNow();
        }
    }
}
