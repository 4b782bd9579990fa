package io.cazac.services.ingest;

import io.cazac.capture.Capture;
import io.cazac.capture.CapturedSubframe;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topics;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Sends a whole capture, and returns the first TTI past it.
 *
 * @param tap sees each subframe once it has been sent
 */
record Feeder(Capture capture, RunWriter writer, Window window, IngestSettings settings, Consumer<CapturedSubframe> tap)
        implements Callable<Long> {
    private static final double SUBFRAME_NANOS = 1e6;

    @Override
    public Long call() {
        Occasions occasions = new Occasions(settings.cell());
        RunSetup setup = RunSetup.openLoop(settings.cell(), capture.antennas());
        long startNanos = System.nanoTime();
        long count = 0;
        for (CapturedSubframe subframe = capture.next(); subframe != null; subframe = capture.next()) {
            sleepUntil(startNanos + (long) (count * SUBFRAME_NANOS / settings.speed()));
            window.awaitRoom();
            long readNanos = System.nanoTime();
            SubframePlan plan = subframe.plan();
            long bytes = writer.sendFrames(plan.tti(), occasions.region(plan), subframe.antennas());
            // No result can come before the plan is sent, so each finds its entry.
            window.add(new Window.Entry(plan, readNanos, bytes));
            writer.send(Topics.PLAN, new PlanEvent.Subframe(plan, count++ == 0 ? setup : null));
            tap.accept(subframe);
            capture.recycle(subframe);
        }
        long endTti = capture.firstTti() + count;
        writer.send(Topics.PLAN, new PlanEvent.End(endTti, false));
        return endTti;
    }

    private static void sleepUntil(long dueNanos) {
        do {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptException("the run was given up");
            }
            LockSupport.parkNanos(dueNanos - System.nanoTime());
        } while (dueNanos - System.nanoTime() > 0);
    }
}
