package io.cazac.receiver.internal.sync;

import io.cazac.phy.scfdma.SampleFormat;

/** Reads a band-limited signal between its samples, through a polyphase sinc under a Kaiser window. */
final class Interpolator {
    /** Passes whole samples on as they are. */
    static final Interpolator NONE = new Interpolator(new float[][] {{1}});

    /** Kaiser's parameter for 70 dB, and his product of length and transition width for it. */
    private static final double BETA = 6.76;

    private static final double TAPS_BY_TRANSITION = 4.3;

    /** A band that fills its sample rate would need an endless filter. This share of the rate is given up instead. */
    private static final double LEAST_TRANSITION = 0.03;

    /** Rounding a position to one of this many in an output sample costs less than -55 dB. */
    private static final int PHASES = 512;

    private final float[][] phases;

    private Interpolator(float[][] phases) {
        this.phases = phases;
    }

    /** Returns a filter that keeps a band around zero, and stops whatever a change of rate would fold into it. */
    static Interpolator of(double inputHz, double outputHz, double bandHz) {
        double slowerHz = Math.min(inputHz, outputHz);
        double transitionHz = Math.max(slowerHz - bandHz, LEAST_TRANSITION * slowerHz);
        int half = (int) Math.ceil(TAPS_BY_TRANSITION * inputHz / transitionHz / 2);
        int steps = (int) Math.ceil(PHASES * slowerHz / inputHz);
        double width = slowerHz / inputHz;
        float[][] phases = new float[steps + 1][2 * half];
        for (int step = 0; step <= steps; step++) {
            for (int tap = 0; tap < 2 * half; tap++) {
                double distance = tap - (half - 1) - (double) step / steps;
                double edge = distance / half;
                double window = bessel(BETA * Math.sqrt(Math.max(0, 1 - edge * edge))) / bessel(BETA);
                double sinc = distance == 0 ? width : Phase.sin(width * distance / 2) / (Math.PI * distance);
                phases[step][tap] = (float) (window * sinc);
            }
        }
        return new Interpolator(phases);
    }

    /** Returns how many samples it needs on either side of a position. */
    int reach() {
        return phases[0].length / 2;
    }

    /** Writes the value at a position in a block as sample {@code index} of a {@link SampleFormat#FLOAT32} array. */
    void put(Mixer block, double position, byte[] samples, int index) {
        int whole = (int) position;
        float[] taps = phases[(int) ((position - whole) * (phases.length - 1) + 0.5)];
        int first = whole - (taps.length - 1) / 2;
        float[] re = block.re();
        float[] im = block.im();
        float sumRe = 0;
        float sumIm = 0;
        for (int tap = 0; tap < taps.length; tap++) {
            sumRe += taps[tap] * re[first + tap];
            sumIm += taps[tap] * im[first + tap];
        }
        SampleFormat.FLOAT32.put(samples, index * SampleFormat.FLOAT32.bytesPerSample(), sumRe, sumIm);
    }

    /** The modified Bessel function I0, by its series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-9 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
