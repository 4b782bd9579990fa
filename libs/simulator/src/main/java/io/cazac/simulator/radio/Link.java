package io.cazac.simulator.radio;

import io.cazac.simulator.radio.DelayProfile.Tap;
import java.util.ArrayList;
import java.util.List;

/** One transmitter's own realisation of a channel. It depends on the seed and the time alone, not on what was sent before. */
public final class Link {
    private final long seed;
    private final List<Paths> antennas = new ArrayList<>();
    private LinkSettings settings;
    private double power;
    private long leapTicks;

    public Link(LinkSettings settings, long seed) {
        this.seed = seed;
        this.settings = settings;
        this.power = Decibels.toPower(settings.snrDb());
    }

    public LinkSettings settings() {
        return settings;
    }

    /** Changes the link from now on. The fading runs on unless the channel itself is another. */
    public void change(LinkSettings next) {
        if (!next.channel().equals(settings.channel())) {
            antennas.clear();
        }
        settings = next;
        power = Decibels.toPower(next.snrDb());
    }

    /** Ends its fade, and starts an unrelated one that runs on from there. */
    public void redrawFade() {
        leapTicks = Seeds.derive(seed + 1, leapTicks);
    }

    /** Returns the power-weighted delay of its paths, over all fades. */
    public double meanDelayUs() {
        return settings.timingUs()
                + taps().stream()
                        .mapToDouble(tap -> tap.power() * tap.delayUs())
                        .sum();
    }

    double power() {
        return power;
    }

    List<Tap> taps() {
        return Paths.taps(settings.channel());
    }

    Paths paths(int antenna) {
        while (antennas.size() <= antenna) {
            antennas.add(new Paths(settings.channel(), Seeds.derive(seed, antennas.size())));
        }
        return antennas.get(antenna);
    }

    double fadingDopplerHz() {
        return settings.channel() instanceof Channel.Fading fading ? fading.dopplerHz() : 0;
    }

    /** Returns the time on the fading's clock at which a subframe starts. A leap to a random time is a new fade. */
    long fadingTick(long tti) {
        boolean redrawn = settings.channel() instanceof Channel.Fading fading && fading.redrawn();
        return redrawn ? Seeds.derive(~seed, tti) : leapTicks + tti * Clock.TICKS_PER_SUBFRAME;
    }

    /** Returns the phase, in turns, that the frequency error and a train's shift have built up. */
    double turns(long tick) {
        double seconds = tick / Clock.TICKS_PER_SECOND;
        double shift = settings.channel() instanceof Channel.Train train ? train.turns(seconds) : 0;
        return shift + settings.frequencyHz() * seconds;
    }

    /** Returns the mean frequency shift over a subframe. */
    public double shiftHz(long tti) {
        long start = tti * Clock.TICKS_PER_SUBFRAME;
        return (turns(start + Clock.TICKS_PER_SUBFRAME) - turns(start)) * 1000;
    }
}
