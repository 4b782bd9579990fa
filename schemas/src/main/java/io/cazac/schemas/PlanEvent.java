package io.cazac.schemas;

import io.cazac.mac.occasion.SubframePlan;
import org.jspecify.annotations.Nullable;

/** A record of the {@code plan} topic. */
public sealed interface PlanEvent {
    long tti();

    /**
     * What to expect in one subframe. Every subframe has one, even when nothing is scheduled.
     *
     * @param setup on a run's first plan, and on each from which the configuration changes
     */
    record Subframe(SubframePlan plan, @Nullable RunSetup setup) implements PlanEvent {
        @Override
        public long tti() {
            return plan.tti();
        }
    }

    /**
     * The end marker. It may overtake the last subframes.
     *
     * @param tti the first TTI that is not part of the run
     * @param aborted whether subframes that are still on their way are given up
     */
    record End(long tti, boolean aborted) implements PlanEvent {}
}
