package io.cazac.phy.prach;

import static io.cazac.phy.PrachFormat.RB_COUNT;
import static io.cazac.phy.PrachFormat.SEQUENCE_LENGTH;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.PrachBins;
import io.cazac.phy.PrachBins.Source;
import io.cazac.phy.PrachFormat;
import io.cazac.phy.PrachPart;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.scfdma.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Takes the PRACH's 839 subcarriers from one antenna's subframe. The result depends on that subframe alone.
 *
 * <p>A period has P x 1536 samples. Each of its P polyphase components gets a DFT of 1536 points, and only the wanted bins of
 * those are combined, so the cost follows the sample rate. An instance serves one thread, and allocates only its results.
 */
public final class PrachDemodulator {
    private final PeriodDft dft = new PeriodDft();
    private final Signal phase = new Signal(PeriodDft.SIZE);
    private final Signal phaseBins = new Signal(SEQUENCE_LENGTH);
    private final Signal sampleDelay = new Signal(SEQUENCE_LENGTH);
    private final Map<CyclicPrefix, Remodulator> remodulators = new EnumMap<>(CyclicPrefix.class);

    /**
     * Returns the bins of each period that reaches into a subframe.
     *
     * @param samples holds the whole subframe, from its first byte on
     */
    public List<PrachBins> demodulate(
            byte[] samples, SampleFormat format, Numerology numerology, int bandwidthRbs, PrachPart part) {
        Objects.checkFromIndexSize(0, numerology.samplesPerSubframe() * format.bytesPerSample(), samples.length);
        int firstBin = PeriodDft.firstBin(bandwidthRbs, part.firstRb());
        return periods(samples, format, numerology, firstBin, part, Source.SAMPLES);
    }

    /** Recovers the bins from a subframe's SC-FDMA symbols. There are none if one of the PRACH's RBs is absent or all zero. */
    public List<PrachBins> recover(Grid symbols, PrachPart part) {
        Remodulator remodulator = remodulators.computeIfAbsent(symbols.region().prefix(), Remodulator::new);
        if (!remodulator.take(symbols, part.firstRb())) {
            return List.of();
        }
        int firstBin = PeriodDft.firstBin(RB_COUNT, 0);
        return periods(
                remodulator.samples(), SampleFormat.FLOAT32, remodulator.numerology(), firstBin, part, Source.SYMBOLS);
    }

    /** Converts a length, of which every one in {@link PrachFormat} is a whole number of samples. */
    static int samples(Numerology numerology, int ts) {
        return (int) ((long) ts * numerology.samplesPerSubframe() / PrachFormat.SUBFRAME_TS);
    }

    private List<PrachBins> periods(
            byte[] samples, SampleFormat format, Numerology numerology, int firstBin, PrachPart part, Source source) {
        int length = samples(numerology, PrachFormat.PERIOD_TS);
        int phases = length / PeriodDft.SIZE;
        Arrays.fill(sampleDelay.re, 1);
        Arrays.fill(sampleDelay.im, 0);
        sampleDelay.rotate((double) -firstBin / length, -1.0 / length);
        List<PrachBins> periods = new ArrayList<>(2);
        for (int period = 0; period < part.format().periods(); period++) {
            if (part.overlapTs(period) > 0) {
                var bins = new PrachBins(period, source);
                var sum = new Signal(bins.re(), bins.im());
                int start = samples(numerology, part.periodStartTs(period));
                // Horner's rule, in powers of the delay of one sample.
                for (int first = phases - 1; first >= 0; first--) {
                    gather(samples, format, start + first, phases, numerology.samplesPerSubframe());
                    dft.forward(phase, firstBin, phaseBins);
                    sum.multiply(sampleDelay);
                    sum.add(phaseBins, (float) Math.sqrt(1.0 / phases), 0);
                }
                periods.add(bins);
            }
        }
        return periods;
    }

    /** Reads evenly spaced samples, with zeros for those outside the subframe. */
    private void gather(byte[] samples, SampleFormat format, int first, int step, int subframeSamples) {
        int from = Math.max(0, -Math.floorDiv(first, step));
        int to = Math.min(PeriodDft.SIZE, -Math.floorDiv(first - subframeSamples, step));
        int sampleBytes = format.bytesPerSample();
        phase.clear();
        for (int m = from, at = (first + from * step) * sampleBytes; m < to; m++, at += step * sampleBytes) {
            phase.re[m] = format.re(samples, at);
            phase.im[m] = format.im(samples, at);
        }
    }
}
