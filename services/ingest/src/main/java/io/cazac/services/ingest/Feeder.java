package io.cazac.services.ingest;

import io.cazac.capture.CapturedSubframe;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.Topics;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Sends a whole run, and returns the first TTI past it.
 *
 * @param tap sees each subframe once it has been sent
 */
record Feeder(Feed feed, RunWriter writer, Window window, IngestSettings settings, Consumer<CapturedSubframe> tap)
        implements Callable<Long> {
    private static final double SUBFRAME_NANOS = 1e6;

    @Override
    public Long call() {
        long startNanos = System.nanoTime();
        long count = 0;
        for (Feed.Item item = feed.next(); item != null; item = feed.next(), count++) {
            sleepUntil(startNanos + (long) (count * SUBFRAME_NANOS / settings.speed()));
            window.awaitRoom();
            long readNanos = System.nanoTime();
            CapturedSubframe subframe = item.subframe();
            SubframePlan plan = subframe.plan();
            long bytes = writer.sendFrames(plan.tti(), item.region(), subframe.antennas());
            window.add(new Window.Entry(plan, readNanos, bytes));
            if (!item.planIsWritten()) {
                writer.send(Topics.PLAN, new PlanEvent.Subframe(plan, count == 0 ? feed.setup() : null));
            }
            if (item.events() != null) {
                writer.send(Topics.UE_EVENTS, item.events());
            }
            tap.accept(subframe);
            feed.recycle(subframe);
        }
        long endTti = feed.firstTti() + count;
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
