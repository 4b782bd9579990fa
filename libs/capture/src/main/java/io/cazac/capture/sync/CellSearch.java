package io.cazac.capture.sync;

import io.cazac.capture.CaptureOptions;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.scfdma.Numerology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a cell of which nothing is known: the shift hopping names it, and its sequences then confirm it. */
final class CellSearch {
    static final List<Integer> BANDWIDTHS = List.of(6, 15, 25, 50, 75, 100);

    private static final int LOOK_SUBFRAMES = 10;
    private static final int CELL_IDS = 504;

    /** The best of ten million wrong guesses scores about 7. */
    private static final double MIN_SCORE = 8;

    private static final double MIN_SLOT_SCORE = 8;

    private final SampleWindow samples;
    private final Map<CyclicPrefix, List<HopPattern>> patterns = new EnumMap<>(CyclicPrefix.class);

    /**
     * A cell that was found.
     *
     * @param edgeRbs how far in from the edges it was looked for
     * @param swapped whether I and Q must change places
     */
    record Sighting(Carrier carrier, int edgeRbs, boolean swapped, Fix fix) {}

    private record Lead(ControlBand band, BoundarySearch.Guess guess) {}

    CellSearch(SampleWindow samples) {
        this.samples = samples;
        for (CyclicPrefix prefix : CyclicPrefix.values()) {
            patterns.put(
                    prefix,
                    IntStream.range(0, CELL_IDS)
                            .mapToObj(id -> new HopPattern(id, prefix))
                            .toList());
        }
    }

    /** Returns the samples that one run covers. */
    long span() {
        return (long) samples.affordable(LOOK_SUBFRAMES, 0.5) * samples.blockSamples();
    }

    /** Searches a frame from a position. */
    @Nullable
    Sighting run(long position) {
        List<Lead> leads = new ArrayList<>();
        for (int bandwidth : BANDWIDTHS) {
            if (FrontEnd.covers(samples.info().sampleRateHz(), bandwidth, CaptureOptions.NONE)) {
                for (CyclicPrefix prefix : CyclicPrefix.values()) {
                    addLead(leads, ControlBand.edges(bandwidth, prefix), position);
                }
            }
        }
        Sighting best = null;
        leads.sort(Comparator.comparingDouble(lead -> -lead.guess.score()));
        for (int i = 0; best == null && i < leads.size(); i++) {
            best = confirm(leads.get(i));
        }
        return best;
    }

    private void addLead(List<Lead> leads, ControlBand band, long position) {
        var numerology = new Numerology(samples.blockSamples() / 15, band.prefix());
        BoundarySearch.Guess guess = new BoundarySearch(samples, numerology, band)
                .run(
                        position,
                        samples.affordable(LOOK_SUBFRAMES, 0.5),
                        patterns.getOrDefault(band.prefix(), List.of()));
        if (guess != null && guess.score() > MIN_SCORE) {
            leads.add(new Lead(band, guess));
        }
    }

    /** The shift hopping is the same with and without group hopping, and in a mirrored spectrum. The sequences are not. */
    private @Nullable Sighting confirm(Lead lead) {
        Sighting best = null;
        for (boolean swapped : new boolean[] {false, true}) {
            for (boolean hopping : new boolean[] {false, true}) {
                var carrier = new Carrier(
                        lead.guess.cellId(), lead.band.bandwidthRbs(), lead.band.prefix(), hopping, false, 0);
                Fix fix = new Finder(samples, lead.band, carrier, swapped)
                        .near(lead.guess.position(), lead.guess.subframe(), 0);
                if (fix != null && fix.score() > MIN_SLOT_SCORE && (best == null || fix.fit() > best.fix.fit())) {
                    best = new Sighting(carrier, lead.band.region().edgeRbs(), swapped, fix);
                }
            }
        }
        return best;
    }
}
