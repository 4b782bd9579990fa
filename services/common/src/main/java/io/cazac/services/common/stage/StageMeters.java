package io.cazac.services.common.stage;

import io.cazac.services.common.ServiceMeters;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.AtomicInteger;

/** The metrics of a service that holds runs, shared by its tasks. */
final class StageMeters {
    private final ServiceMeters service;
    private final Counter repeats;
    private final AtomicInteger runs = new AtomicInteger();

    StageMeters(MeterRegistry meters) {
        service = new ServiceMeters(meters);
        repeats = Counter.builder("cazac.dropped.records")
                .description("Records that came again, or after their run's end")
                .register(meters);
        Gauge.builder("cazac.runs", runs::get)
                .description("Runs whose state this instance holds")
                .register(meters);
    }

    ServiceMeters service() {
        return service;
    }

    void repeat() {
        repeats.increment();
    }

    void runOpened() {
        runs.incrementAndGet();
    }

    void runClosed() {
        runs.decrementAndGet();
    }
}
