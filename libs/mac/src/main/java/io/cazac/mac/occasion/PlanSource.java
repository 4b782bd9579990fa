package io.cazac.mac.occasion;

import io.cazac.mac.config.CellTimeline;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongFunction;

/** Where a receiver learns what a cell expects: a schedule's file, a live feed, or a program. One thread uses an instance. */
public interface PlanSource extends AutoCloseable {
    /** Returns the source of a cell whose assignments and grants are unknown. */
    static PlanSource unscheduled(CellTimeline timeline) {
        return of(timeline, SubframePlan::empty);
    }

    /** Returns a source that asks a function for each plan. */
    static PlanSource of(CellTimeline timeline, LongFunction<SubframePlan> plans) {
        return new PlanSource() {
            @Override
            public CellTimeline timeline() {
                return timeline;
            }

            @Override
            public SubframePlan plan(long tti) {
                return plans.apply(tti);
            }
        };
    }

    /** Returns the cell that the plans are for. */
    CellTimeline timeline();

    /**
     * Returns an uplink subframe's plan, for which it may wait. The first call says where the capture starts. TTIs must not fall,
     * and the same one may be asked for again.
     */
    SubframePlan plan(long tti);

    /** Returns the earliest uplink subframe that the source says anything of, right modulo 10240. A capture likely starts near it. */
    default OptionalLong firstTti() {
        return OptionalLong.empty();
    }

    /**
     * Returns the earliest plans that are not empty, without using them up: for finding a capture's frame number. Their TTIs
     * are right modulo 10240.
     *
     * @param subframes how far to look from the first of them
     */
    default List<SubframePlan> firstPlans(int subframes) {
        return List.of();
    }

    /** Says that the capture has ended, so that the source can warn if none of it was used. */
    default void finish() {}

    @Override
    default void close() {}
}
