package io.cazac.services.common;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.LongStream;

/** The metrics that every service has. None is labelled by run, so their number is fixed. */
public final class ServiceMeters {
    private static final Duration[] LATENCY_BUCKETS = LongStream.of(1, 2, 4, 10, 30, 100, 300, 1_000, 3_000, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final Counter subframes;
    private final Counter deadLetters;
    private final Timer latency;

    public ServiceMeters(MeterRegistry meters) {
        subframes = Counter.builder("cazac.subframes")
                .description("Subframes handled; the demodulator counts each antenna's")
                .register(meters);
        deadLetters = Counter.builder("cazac.dead.letters")
                .description("Records sent to the dead-letter topic")
                .register(meters);
        latency = Timer.builder("cazac.latency")
                .description("From a subframe's ingest until this service has handled it")
                .serviceLevelObjectives(LATENCY_BUCKETS)
                .register(meters);
    }

    /** Counts a subframe, given the record timestamp that ingest gave it. */
    public void handled(long ingestedAtMs) {
        handled(Duration.ofMillis(Math.max(0, System.currentTimeMillis() - ingestedAtMs)));
    }

    public void handled(Duration sinceIngest) {
        subframes.increment();
        latency.record(sinceIngest);
    }

    public void deadLetter() {
        deadLetters.increment();
    }
}
