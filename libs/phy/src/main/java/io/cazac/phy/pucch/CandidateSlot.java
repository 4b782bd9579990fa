package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.SIZE;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.simd.SlotKernels;

/** One slot of a candidate: its code in time and in frequency under the current model of its channel, and what that lets in. */
final class CandidateSlot {
    private static final int MAX_OUTPUTS = (VECTORS + 1) * Carrier.MAX_ANTENNAS;

    /** The row of the cover as it arrives, turning at the UE's frequency shift. */
    final float[] arriving = new float[WIDTH];

    /** That row times the despreading weights. */
    final float[] code = new float[WIDTH];

    /** The arriving cover times the ramp: how a linear change of the channel arrives. */
    final float[] changing = new float[WIDTH];

    /** The row of the decided message's values, without the cover. */
    final float[] values = new float[WIDTH];

    /** The correlation of its signal between subcarriers 0 to 11 apart, for its neighbours' filters: real parts, then imaginary. */
    final float[] correlation = new float[2 * SIZE];

    /** What its filters make of the basis: an upper triangular matrix, by rows. The identity, where nothing is nulled. */
    final float[] response = new float[VECTORS * VECTORS];

    /** The weight in the decision of each output. */
    final float[] outputWeights = new float[MAX_OUTPUTS];

    /** Those weights over the noise of each output's antenna. */
    final float[] metricWeights = new float[MAX_OUTPUTS];

    /** Each output, despread with the decided message. */
    final float[] despreadRe = new float[MAX_OUTPUTS];

    final float[] despreadIm = new float[MAX_OUTPUTS];

    /**
     * The gathered rows of the outputs: those of the three filters for each antenna and then, for a report whose channel changes
     * fast, the first one's change over the slot for each antenna.
     */
    final float[] outputs = new float[MAX_OUTPUTS * WIDTH];

    int outputCount;
    SymbolCombiner combiner;
    DelayBasis basis = DelayBasis.at(0, 0);
    int shift;

    /** The word of message 0. */
    int scramblingWord;

    /** The despread signal's energy over the noise, as a mean over the antennas. */
    float power;

    private final SlotKernels kernels;
    private final DopplerRows dopplerRows;
    private final float[] cover = new float[WIDTH];

    /** The row of the decided message as it arrives. */
    private final float[] sent = new float[WIDTH];

    CandidateSlot(SlotKernels kernels, DopplerRows dopplerRows, SymbolCombiner combiner) {
        this.kernels = kernels;
        this.dopplerRows = dopplerRows;
        this.combiner = combiner;
    }

    void begin(SymbolCombiner newCombiner, SlotCode slotCode, int scrambling) {
        combiner = newCombiner;
        shift = slotCode.shift();
        scramblingWord = combiner.waveform.scramblingWord(scrambling);
        combiner.waveform.cover(slotCode, cover);
    }

    int symbolCount() {
        return combiner.waveform.symbolCount;
    }

    int groupCount() {
        return combiner.waveform.leaders.length;
    }

    void setDoppler(float dopplerHz) {
        kernels.multiplyConjugate(dopplerRows.conjugateAt(dopplerHz), cover, 0, 1, arriving, 0);
        kernels.multiplyConjugate(combiner.weights, arriving, 0, 1, code, 0);
    }

    void workOutChange() {
        kernels.multiplyConjugate(combiner.ramp, arriving, 0, 1, changing, 0);
    }

    void setMessage(int message) {
        combiner.waveform.evaluate(scramblingWord | message, values);
    }

    /** Works out the signal of the decided message, for {@link #respread}. */
    void rebuild() {
        for (int symbol = 0; symbol < IMAGINARY; symbol++) {
            float re = values[symbol];
            float im = values[IMAGINARY + symbol];
            sent[symbol] = re * arriving[symbol] - im * arriving[IMAGINARY + symbol];
            sent[IMAGINARY + symbol] = re * arriving[IMAGINARY + symbol] + im * arriving[symbol];
        }
    }

    /** Takes the cover off some rows, and gathers their groups into the first rows of {@code out}. */
    void gather(float[] rows, int from, int count, float[] out) {
        kernels.multiplyConjugate(code, rows, from, count, out, 0);
        combiner.gather(out, count);
    }

    /** Despreads the first gathered rows with the decided message. */
    void despread(float[] rows, int count, float[] re, float[] im) {
        for (int row = 0; row < count; row++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int leader : combiner.waveform.leaders) {
                float groupRe = rows[row * WIDTH + leader];
                float groupIm = rows[row * WIDTH + IMAGINARY + leader];
                sumRe += groupRe * values[leader] + groupIm * values[IMAGINARY + leader];
                sumIm += groupIm * values[leader] - groupRe * values[IMAGINARY + leader];
            }
            re[row] = sumRe;
            im[row] = sumIm;
        }
    }

    /** Writes the row that despreads to this value. */
    void respread(float re, float im, float[] out, int to) {
        float scale = 1 / combiner.gain;
        kernels.scale(sent, re * scale, im * scale, out, to);
    }

    /** Multiplies the first rows by the ramp, which turns a constant into a linear change and back. */
    void applyRamp(float[] rows, int count) {
        kernels.multiplyConjugate(combiner.ramp, rows, 0, count, rows, 0);
    }
}
