package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.Rows.IMAGINARY;
import static io.cazac.phy.pucch.DelayBasis.SIZE;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;
import static io.cazac.phy.pucch.Waveform.MAX_SYMBOLS;

import java.util.Arrays;
import java.util.List;

/** One slot of a candidate: its code in time and in frequency, under the current model of its channel. */
final class CandidateSlot {
    final Waveform waveform = new Waveform();

    /** The cover as it arrives, turning at the UE's frequency shift. */
    final float[] coverRe = new float[MAX_SYMBOLS];

    final float[] coverIm = new float[MAX_SYMBOLS];

    /** The despreading weights, scaled to leave the noise as it is. */
    final float[] weights = new float[MAX_SYMBOLS];

    /** What brings the noise of each of the waveform's groups, despread, back to 1. */
    final float[] groupScale = new float[Waveform.MAX_GROUPS];

    /** Each symbol's time from the slot's middle, scaled to a mean square of 1. */
    final float[] ramp = new float[MAX_SYMBOLS];

    /** The symbols of the decided message as they arrive. */
    final float[] sentRe = new float[MAX_SYMBOLS];

    final float[] sentIm = new float[MAX_SYMBOLS];

    final float[] basis = new float[VECTORS * SIZE];

    /** The correlation of its signal between subcarriers 0 to 11 apart, for its neighbours' filters. */
    final float[] correlationRe = new float[SIZE];

    final float[] correlationIm = new float[SIZE];

    /** The filter for each basis vector: it nulls the neighbours, and its outputs have white noise of unit gain. */
    final float[] filter = new float[VECTORS * SIZE];

    /** What the filters make of the basis: an upper triangular matrix, by rows. The identity, where nothing is nulled. */
    final float[] response = new float[VECTORS * VECTORS];

    /** The weight in the decision of each filter's output, and then of the first one's change over the slot. */
    final float[] outputWeights = new float[Candidate.OUTPUTS];

    int shift;

    /** The amplitude that despreading gives a signal of amplitude 1. */
    float gain;

    /** The despread signal's energy over the noise, as a mean over the antennas. */
    float power;

    private int symbolsPerSlot;

    void begin(PucchFormat format, int slot, int scrambling) {
        waveform.set(format, slot, scrambling);
        shift = format.channel().code(slot).shift();
        symbolsPerSlot = format.channel().layout().symbolCount();
        List<Double> layoutWeights = format.channel().layout().despreadingWeights();
        int count = waveform.symbolCount;
        float sum = 0;
        float energy = 0;
        for (int symbol = 0; symbol < count; symbol++) {
            weights[symbol] = layoutWeights.get(symbol).floatValue();
            sum += weights[symbol];
            energy += weights[symbol] * weights[symbol];
        }
        float scale = 1 / (float) Math.sqrt(energy);
        float rampScale = (float) Math.sqrt(12f / (count * count - 1));
        gain = sum * scale;
        Arrays.fill(groupScale, 0);
        for (int symbol = 0; symbol < count; symbol++) {
            weights[symbol] *= scale;
            ramp[symbol] = (symbol - (count - 1) / 2f) * rampScale;
            groupScale[waveform.groupOf[symbol]] += weights[symbol] * weights[symbol];
        }
        for (int group = 0; group < waveform.groupCount; group++) {
            groupScale[group] = groupScale[group] > 0 ? 1 / groupScale[group] : 0;
        }
    }

    void setDelay(float delayUs) {
        DelayBasis.fill(DelayBasis.rampTurns(shift, delayUs), basis);
    }

    void setDoppler(float dopplerHz) {
        float turnsPerSymbol = dopplerHz * ChannelModel.SLOT_S / symbolsPerSlot;
        for (int symbol = 0; symbol < waveform.symbolCount; symbol++) {
            int step = Phasors.step(turnsPerSymbol * symbol);
            float cos = Phasors.cos(step);
            float sin = Phasors.sin(step);
            coverRe[symbol] = waveform.coverRe[symbol] * cos - waveform.coverIm[symbol] * sin;
            coverIm[symbol] = waveform.coverRe[symbol] * sin + waveform.coverIm[symbol] * cos;
        }
    }

    void setMessage(int message) {
        waveform.evaluate(message, coverRe, coverIm, sentRe, sentIm);
    }

    /** Returns the real part of a row, despread with the decided message. */
    float despreadRe(float[] rows, int row) {
        float sum = 0;
        for (int symbol = 0; symbol < waveform.symbolCount; symbol++) {
            sum += weights[symbol]
                    * (rows[row + symbol] * sentRe[symbol] + rows[row + IMAGINARY + symbol] * sentIm[symbol]);
        }
        return sum;
    }

    float despreadIm(float[] rows, int row) {
        float sum = 0;
        for (int symbol = 0; symbol < waveform.symbolCount; symbol++) {
            sum += weights[symbol]
                    * (rows[row + IMAGINARY + symbol] * sentRe[symbol] - rows[row + symbol] * sentIm[symbol]);
        }
        return sum;
    }

    /** Writes the row that despreads to this value. */
    void respread(float re, float im, float[] row) {
        Arrays.fill(row, 0);
        for (int symbol = 0; symbol < waveform.symbolCount; symbol++) {
            row[symbol] = (re * sentRe[symbol] - im * sentIm[symbol]) / gain;
            row[IMAGINARY + symbol] = (re * sentIm[symbol] + im * sentRe[symbol]) / gain;
        }
    }

    /** Multiplies a row by {@link #ramp}, which turns a constant into a linear change and back. */
    void applyRamp(float[] row) {
        for (int symbol = 0; symbol < waveform.symbolCount; symbol++) {
            row[symbol] *= ramp[symbol];
            row[IMAGINARY + symbol] *= ramp[symbol];
        }
    }
}
