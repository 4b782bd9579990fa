package io.cazac.capture.sync;

import io.cazac.phy.Carrier;
import io.cazac.phy.scfdma.Numerology;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a known cell's timing and frequency in a short stretch of samples. */
final class Finder {
    /** Two frames hold most periodic reports, and too little drift to matter. */
    private static final int LOOK_SUBFRAMES = 20;

    /** A probe confirms the cell from up to this many shifts away. */
    private static final int MAX_SHIFTS = 7;

    /** A large error is measured a little short, so it takes more than one round. */
    private static final int FREQUENCY_ROUNDS = 4;

    private final Numerology numerology;
    private final Probe probe;
    private final BoundarySearch search;
    private final List<HopPattern> pattern;
    private final int subframes;

    Finder(SampleWindow samples, ControlBand band, Carrier carrier, boolean swapIq) {
        this.numerology = Numerology.forSampleRate(samples.info().sampleRateHz(), carrier.prefix())
                .orElseThrow();
        this.probe = new Probe(samples, numerology, band, carrier, swapIq);
        this.search = new BoundarySearch(samples, numerology, band);
        this.pattern = List.of(new HopPattern(carrier.cellId(), carrier.prefix()));
        this.subframes = samples.affordable(LOOK_SUBFRAMES, 0.5);
    }

    Numerology numerology() {
        return numerology;
    }

    Probe probe() {
        return probe;
    }

    /** Returns the length of the stretch that it looks at. */
    int subframes() {
        return subframes;
    }

    double samplesPerUs() {
        return numerology.sampleRateHz() / 1e6;
    }

    /** Looks for a subframe that starts within half a subframe of a position, whatever its number. */
    @Nullable
    Fix anywhere(long position) {
        BoundarySearch.Guess guess = search.run(position, subframes, pattern);
        return guess == null ? null : near(guess.position(), guess.subframe(), 0);
    }

    /** Looks for a TTI's subframe within some 30 us of a position, and some 6 kHz of a frequency. */
    @Nullable
    Fix near(long position, long tti, double frequencyHz) {
        var look = new Look(position, tti, frequencyHz, probe.measure(position, tti, subframes, frequencyHz));
        if (!look.evidence.confirms()) {
            return null;
        }
        if (!look.evidence.centred()) {
            look = climb(again(look, centre(look), frequencyHz));
        }
        for (int round = 0; round < FREQUENCY_ROUNDS && look.evidence.frequencyDiffersFrom(look.hz); round++) {
            look = again(look, centre(look), look.evidence.frequencyHz());
        }
        Evidence last = look.evidence;
        double errorHz = last.frequencyDiffersFrom(0) ? Math.rint(last.frequencyHz()) : 0;
        return new Fix(centre(look), Carrier.subframeOf(tti), errorHz, last.score(), last.fit());
    }

    /** The delay is known only modulo a cyclic shift. Of its readings, the true one loses nothing past the prefix. */
    private Look climb(Look start) {
        Look best = start;
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int step = 0; step < MAX_SHIFTS; step++) {
                Look next = again(best, centre(best) + direction * Evidence.SHIFT_US * samplesPerUs(), best.hz);
                if (next.evidence.fit() <= best.evidence.fit()) {
                    break;
                }
                best = next;
            }
        }
        return best;
    }

    private double centre(Look look) {
        return look.position + look.evidence.delayUs(0) * samplesPerUs();
    }

    private Look again(Look look, double position, double hz) {
        long whole = Math.round(position);
        return new Look(whole, look.tti, hz, probe.measure(whole, look.tti, subframes, hz));
    }

    private record Look(long position, long tti, double hz, Evidence evidence) {}
}
