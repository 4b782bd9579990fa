package io.cazac.services.demodulator;

import io.cazac.services.common.FailurePolicy;
import io.cazac.services.common.Role;
import io.cazac.services.common.Service;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.ServiceMeters;
import io.cazac.services.common.Threads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has no state and needs no transactions: after a crash it sends some grids again, and the decoder drops them. */
public final class DemodulatorService implements Service {
    private final FailurePolicy failures = new FailurePolicy();
    private final List<Worker> workers = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();

    private DemodulatorService(ServiceContext context) {
        ServiceMeters meters = new ServiceMeters(context.meters());
        for (int i = 0; i < context.threads(); i++) {
            Worker worker = new Worker(context.kafka(), meters, failures);
            workers.add(worker);
            threads.add(Threads.start("demodulator-" + i, worker));
        }
    }

    public static Service launch(ServiceContext context) {
        return new DemodulatorService(context);
    }

    @Override
    public Role role() {
        return Role.DEMODULATOR;
    }

    @Override
    public boolean isReady() {
        return workers.stream().allMatch(Worker::hasJoined);
    }

    @Override
    public @Nullable Throwable failure() {
        return failures.fatal();
    }

    @Override
    public void close() {
        workers.forEach(Worker::stop);
        threads.forEach(thread -> Threads.join(thread, STOP_TIMEOUT));
    }
}
