package io.cazac.schemas;

import io.cazac.mac.config.CellChange;
import io.cazac.mac.occasion.SubframePlan;
import org.jspecify.annotations.Nullable;

/** A record of the {@code plan} topic. */
public sealed interface PlanEvent {
    long tti();

    /**
     * What to expect in one subframe. Every subframe has one, even when nothing is scheduled.
     *
     * @param setup on a run's first plan; on a later one, it replaces the configuration
     * @param change the UEs that join, are reconfigured or leave, from this subframe on
     */
    record Subframe(
            SubframePlan plan,
            @Nullable RunSetup setup,
            @Nullable CellChange change) implements PlanEvent {
        public Subframe(SubframePlan plan, @Nullable RunSetup setup) {
            this(plan, setup, null);
        }

        /** Returns the setup that holds in this subframe, given that of the one before. With no change, it is the same instance. */
        public RunSetup applyTo(RunSetup earlier) {
            RunSetup base = setup == null ? earlier : setup;
            return change == null ? base : base.withCell(change.applyTo(base.cell()));
        }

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
