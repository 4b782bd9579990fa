package io.cazac.simulator.radio;

/**
 * How one transmitter arrives at the base station.
 *
 * @param snrDb mean power of a resource element over that of the noise, at each antenna (TS 36.104 8.1)
 * @param timingUs delay of the first path, positive when late
 * @param frequencyHz frequency error, which adds to a train's shift
 */
public record LinkSettings(Channel channel, double snrDb, double timingUs, double frequencyHz) {
    /** Creates a link that is on time and on frequency. */
    public LinkSettings(Channel channel, double snrDb) {
        this(channel, snrDb, 0, 0);
    }

    public LinkSettings withChannel(Channel other) {
        return new LinkSettings(other, snrDb, timingUs, frequencyHz);
    }

    public LinkSettings withSnrDb(double other) {
        return new LinkSettings(channel, other, timingUs, frequencyHz);
    }

    public LinkSettings withTimingUs(double other) {
        return new LinkSettings(channel, snrDb, other, frequencyHz);
    }

    public LinkSettings withFrequencyHz(double other) {
        return new LinkSettings(channel, snrDb, timingUs, other);
    }
}
