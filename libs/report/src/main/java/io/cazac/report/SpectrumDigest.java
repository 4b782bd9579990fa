package io.cazac.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.diagnostic.Spectrum;
import io.cazac.phy.internal.Decibels;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/** Each antenna's mean spectrum, and the peak of them all. */
final class SpectrumDigest {
    /** A live spectrum averages about this many spectra, or four seconds. */
    private static final int LIVE_MEMORY = 12;

    private final boolean live;
    private final int bandwidthRbs;
    private final SortedMap<Integer, Trace> antennas = new TreeMap<>();
    private int edgeRbs;

    SpectrumDigest(boolean live, int bandwidthRbs) {
        this.live = live;
        this.bandwidthRbs = bandwidthRbs;
    }

    int bandwidthRbs() {
        return bandwidthRbs;
    }

    void add(Spectrum spectrum) {
        edgeRbs = live ? spectrum.edgeRbs() : Math.max(edgeRbs, spectrum.edgeRbs());
        antennas.computeIfAbsent(spectrum.antenna(), antenna -> new Trace()).add(spectrum);
    }

    /** Writes levels relative to the highest mean, as the samples' scale is arbitrary. */
    void write(ObjectNode json) {
        double top = antennas.values().stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.mean))
                .max()
                .orElseThrow();
        json.put("bandwidthRbs", bandwidthRbs).put("edgeRbs", edgeRbs);
        double[] peak = new double[bandwidthRbs * Spectrum.BINS_PER_RB];
        ArrayNode traces = json.putArray("antennas");
        antennas.forEach((antenna, trace) -> {
            write(traces.addObject().put("antenna", antenna).putArray("meanDb"), trace.mean, top);
            Arrays.setAll(peak, bin -> Math.max(peak[bin], trace.peak[bin]));
        });
        write(json.putArray("peakDb"), peak, top);
    }

    private static void write(ArrayNode levels, double[] powers, double top) {
        Arrays.stream(powers).forEach(power -> levels.add(Json.rounded(Decibels.of(power / top), 1)));
    }

    private final class Trace {
        private final double[] mean = new double[bandwidthRbs * Spectrum.BINS_PER_RB];
        private final double[] peak = new double[mean.length];
        private long count;

        void add(Spectrum spectrum) {
            count = live ? Math.min(count + 1, LIVE_MEMORY) : count + 1;
            double fading = live ? 1 - 1.0 / LIVE_MEMORY : 1;
            for (int bin = 0; bin < mean.length; bin++) {
                double power = Math.exp(spectrum.powerDb().get(bin) * Math.log(10) / 10);
                mean[bin] += (power - mean[bin]) / count;
                peak[bin] = Math.max(fading * peak[bin], power);
            }
        }
    }
}
