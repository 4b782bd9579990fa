package io.cazac.simulator.radio;

import io.cazac.simulator.radio.DelayProfile.Tap;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The gains of one channel's taps at one antenna, as a function of time alone.
 *
 * <p>A fading tap is a sum of rays of equal power and random phase, from directions spaced evenly around the UE. The number
 * of rays is odd and the ring is turned by a random part of a step, so that no two rays have equal or opposite shifts.
 */
final class Paths {
    private static final int FADING_RAYS = 15;
    private static final List<Tap> ONE_TAP = List.of(new Tap(0, 1));

    private final int rays;
    private final float[] amplitudes;
    private final long[] phases;
    private final long[] phasesPerTick;

    Paths(Channel channel, long seed) {
        List<Tap> taps = taps(channel);
        double dopplerHz = channel instanceof Channel.Fading fading ? fading.dopplerHz() : 0;
        rays = channel instanceof Channel.Fading ? FADING_RAYS : 1;
        amplitudes = new float[taps.size()];
        phases = new long[taps.size() * rays];
        phasesPerTick = new long[phases.length];
        SplittableRandom random = new SplittableRandom(seed);
        for (int tap = 0; tap < taps.size(); tap++) {
            amplitudes[tap] = (float) Math.sqrt(taps.get(tap).power() / rays);
            double ringOffset = 0.1 + 0.3 * random.nextDouble();
            for (int ray = 0; ray < rays; ray++) {
                double shiftHz = dopplerHz * StrictMath.cos(2 * Math.PI * (ray + ringOffset) / rays);
                phases[tap * rays + ray] = random.nextLong();
                phasesPerTick[tap * rays + ray] = Phasors.phase(shiftHz / Clock.TICKS_PER_SECOND);
                if (channel instanceof Channel.Fading) {
                    // Microhertz of dither: a leap in time then gives a new fade even with no Doppler at all.
                    phasesPerTick[tap * rays + ray] += random.nextInt(1 << 24);
                }
            }
        }
    }

    static List<Tap> taps(Channel channel) {
        return channel instanceof Channel.Fading fading ? fading.profile().taps() : ONE_TAP;
    }

    /** Writes each tap's gain at a time. */
    void gains(long tick, float[] re, float[] im) {
        for (int tap = 0; tap < amplitudes.length; tap++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int i = tap * rays; i < (tap + 1) * rays; i++) {
                long phase = phases[i] + phasesPerTick[i] * tick;
                sumRe += Phasors.cos(phase);
                sumIm += Phasors.sin(phase);
            }
            re[tap] = amplitudes[tap] * sumRe;
            im[tap] = amplitudes[tap] * sumIm;
        }
    }
}
