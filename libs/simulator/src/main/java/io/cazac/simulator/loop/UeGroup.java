package io.cazac.simulator.loop;

import io.cazac.mac.plan.UeRequest;
import io.cazac.simulator.radio.Channel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * UEs that are alike but for what each draws from the spans.
 *
 * @param requests what each asks for when it joins
 * @param join when they join, and how they start
 * @param leave null if they stay
 */
record UeGroup(
        List<UeRequest> requests,
        Change join,
        List<Change> changes,
        @Nullable UniformRange leave) {
    /** New values for some settings. The others stay, and so does the channel if it is null. */
    record Change(UniformRange tti, @Nullable Channel channel, Map<Setting, UniformRange> settings) {}
}
