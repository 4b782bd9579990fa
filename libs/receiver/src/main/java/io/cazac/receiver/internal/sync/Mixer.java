package io.cazac.receiver.internal.sync;

import io.cazac.phy.scfdma.SampleFormat;

/**
 * Shifts blocks of one antenna's samples down in frequency. The radio's DC offset is taken off first, since it would come out as a
 * tone that the demodulator cannot remove.
 */
final class Mixer {
    /** The DC offset is the mean over about this many blocks, in which the signal averages out. */
    private static final int DC_MEMORY = 32;

    /** The oscillator is a table this long, turned to the exact phase at the start of each stretch. */
    private static final int STRETCH = 256;

    private final SampleFormat format;
    private final float[] re;
    private final float[] im;
    private final float[] stepRe = new float[STRETCH];
    private final float[] stepIm = new float[STRETCH];
    private double turnsPerSample = Double.NaN;
    private int blocks;
    private float dcRe;
    private float dcIm;

    Mixer(SampleFormat format, int blockSamples) {
        this.format = format;
        this.re = new float[blockSamples];
        this.im = new float[blockSamples];
    }

    float[] re() {
        return re;
    }

    float[] im() {
        return im;
    }

    /**
     * Takes in a block.
     *
     * @param mirror whether to turn the spectrum round first, as swapping I and Q does
     * @param position the block's place in the stream, which sets the oscillator's phase
     */
    void load(byte[] samples, boolean mirror, double frequencyInTurnsPerSample, long position) {
        format.read(samples, re, im);
        for (int n = 0; mirror && n < im.length; n++) {
            im[n] = -im[n];
        }
        if (frequencyInTurnsPerSample != 0) {
            shift(frequencyInTurnsPerSample, position);
        }
    }

    private void shift(double frequencyInTurnsPerSample, long position) {
        tune(frequencyInTurnsPerSample);
        followDc();
        for (int start = 0; start < re.length; start += STRETCH) {
            float startRe = (float) Phase.cos(-turnsPerSample * (position + start));
            float startIm = (float) Phase.sin(-turnsPerSample * (position + start));
            int count = Math.min(STRETCH, re.length - start);
            for (int n = 0; n < count; n++) {
                float turnRe = startRe * stepRe[n] - startIm * stepIm[n];
                float turnIm = startRe * stepIm[n] + startIm * stepRe[n];
                float x = re[start + n] - dcRe;
                float y = im[start + n] - dcIm;
                re[start + n] = x * turnRe - y * turnIm;
                im[start + n] = x * turnIm + y * turnRe;
            }
        }
    }

    /** Fills an array of {@link SampleFormat#FLOAT32} from a sample of the block on. */
    void store(int first, byte[] samples) {
        int size = SampleFormat.FLOAT32.bytesPerSample();
        for (int n = 0; n < samples.length / size; n++) {
            SampleFormat.FLOAT32.put(samples, n * size, re[first + n], im[first + n]);
        }
    }

    private void tune(double wanted) {
        if (wanted != turnsPerSample) {
            turnsPerSample = wanted;
            for (int n = 0; n < STRETCH; n++) {
                stepRe[n] = (float) Phase.cos(-wanted * n);
                stepIm[n] = (float) Phase.sin(-wanted * n);
            }
        }
    }

    /** Zeros stand for samples that are missing, so they do not count. */
    private void followDc() {
        double sumRe = 0;
        double sumIm = 0;
        int count = 0;
        for (int n = 0; n < re.length; n++) {
            sumRe += re[n];
            sumIm += im[n];
            count += re[n] != 0 || im[n] != 0 ? 1 : 0;
        }
        if (2 * count > re.length) {
            blocks = Math.min(blocks + 1, DC_MEMORY);
            dcRe += (float) (sumRe / re.length - dcRe) / blocks;
            dcIm += (float) (sumIm / re.length - dcIm) / blocks;
        }
    }
}
