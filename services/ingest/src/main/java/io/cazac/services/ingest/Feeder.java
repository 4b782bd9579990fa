package io.cazac.services.ingest;

import io.cazac.mac.config.CellChange;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.receiver.UplinkSubframe;
import io.cazac.receiver.internal.stage.DecoderStage;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.Topics;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Sends a whole run, and returns the first TTI past it.
 *
 * @param tap sees each subframe once it has been sent
 */
record Feeder(Feed feed, RunWriter writer, Window window, IngestSettings settings, Consumer<UplinkSubframe> tap)
        implements Callable<Long> {
    private static final double SUBFRAME_NANOS = 1e6;

    @Override
    public Long call() {
        long startNanos = System.nanoTime();
        long count = 0;
        var regions = new DecoderStage.Regions();
        CellConfig cell = null;
        for (Feed.Item item = feed.next(); item != null; item = feed.next(), count++) {
            sleepUntil(startNanos + (long) (count * SUBFRAME_NANOS / settings.speed()));
            window.awaitRoom();
            long readNanos = System.nanoTime();
            UplinkSubframe subframe = item.subframe();
            SubframePlan plan = subframe.plan();
            long bytes = writer.sendFrames(plan.tti(), regions.of(subframe.cell(), plan), subframe.antennas());
            window.add(new Window.Entry(subframe.cell(), plan, readNanos, bytes));
            if (!item.planIsWritten()) {
                writer.send(Topics.PLAN, planEvent(subframe, cell));
            }
            cell = subframe.cell();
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

    /** The first plan brings the whole configuration, and each later one what has changed. */
    @SuppressWarnings("ReferenceEquality") // A configuration that stays is one instance.
    private PlanEvent planEvent(UplinkSubframe subframe, @Nullable CellConfig earlier) {
        if (earlier == null) {
            return new PlanEvent.Subframe(subframe.plan(), feed.setup());
        }
        return new PlanEvent.Subframe(
                subframe.plan(),
                null,
                subframe.cell() == earlier ? null : CellChange.between(earlier, subframe.cell()));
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
