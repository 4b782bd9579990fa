package io.cazac.simulator;

import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.Link;
import io.cazac.simulator.radio.LinkSettings;
import java.util.SplittableRandom;

/** The ranges from which each UE's link is drawn, uniformly. {@link Scenario} explains them. */
record LinkRanges(
        Channel channel,
        double snrDb,
        double powerSpreadDb,
        double commonTimingUs,
        double timingErrorUs,
        double frequencyErrorHz) {

    LinkRanges earlierBy(double us) {
        return new LinkRanges(channel, snrDb, powerSpreadDb, commonTimingUs - us, timingErrorUs, frequencyErrorHz);
    }

    Link draw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double place = random.nextDouble();
        LinkSettings settings = new LinkSettings(
                Channel.placed(channel, place),
                snrDb + powerSpreadDb * random.nextDouble(),
                commonTimingUs + timingErrorUs * (2 * random.nextDouble() - 1),
                frequencyErrorHz * (2 * random.nextDouble() - 1));
        return new Link(settings, random.nextLong());
    }
}
