package io.cazac.phy.prach;

import static io.cazac.phy.PrachFormat.SEQUENCE_LENGTH;
import static io.cazac.phy.prach.PeriodDft.SIZE;
import static io.cazac.phy.prach.PrachOccasion.MAX_BRANCHES;

import io.cazac.phy.internal.simd.HalfBinFft;
import java.util.Arrays;

/**
 * Correlates whitened branches with a root, and adds their powers. On that scale noise has a mean of 1 in each branch.
 *
 * <p>A frequency error of e subcarriers turns a spectrum X(k) into the sum over m of X(k - m) e / (e - m), up to a gain.
 */
final class Correlator {
    /** The frequency errors that are tried, in subcarriers either way. One beyond a half is nearer to another peak. */
    static final double MAX_OFFSET = 0.56;

    /** A cluster is this many lags, about 1 us apart, whose powers are added. */
    static final int CLUSTER_LAGS = 3;

    private static final int CLUSTER_STEP = 2;

    /** White noise has 0.08. */
    private static final double MAX_LAG_CORRELATION = 0.15;

    private static final int OFFSET_STEPS = 28;

    /** The m either way that are kept. They hold 94 % of the energy or more. */
    private static final int IMAGES = 3;

    private static final int TERMS = 2 * IMAGES + 1;

    private final HalfBinFft fft = new HalfBinFft(SIZE, 0);
    private final Signal[] inputs = Signal.array(MAX_BRANCHES, SEQUENCE_LENGTH);
    private final Signal product = new Signal(SIZE);
    private final Signal lags = new Signal(SIZE);
    private final float[] profile = new float[SIZE];
    private final Signal replica = new Signal(SEQUENCE_LENGTH);
    private final Signal turned = new Signal(SEQUENCE_LENGTH);
    private final Signal[] shifted = Signal.array(TERMS, SEQUENCE_LENGTH);
    private final Signal[] images = Signal.array(MAX_BRANCHES, TERMS);
    private final Signal[] gram = Signal.array(TERMS, TERMS);
    private final double[] amplitudes = new double[TERMS];
    private final float[] gains;
    private int branches;
    private double peakLag;
    private double clusterLag;
    private double offset;

    /** Takes the live array of the gains that the branches have, and which the replicas get too. */
    Correlator(float[] gains) {
        this.gains = gains;
    }

    void load(Signal[] whitened, int count) {
        branches = count;
        for (int branch = 0; branch < count; branch++) {
            inputs[branch].copyFrom(whitened[branch]);
            inputs[branch].scale(gains);
        }
    }

    /** Returns the greatest power over all lags with no frequency error. {@link #peakLag} then says where it is. */
    double scan(ZadoffChu root) {
        Arrays.fill(profile, 0);
        for (int branch = 0; branch < branches; branch++) {
            addProfile(inputs[branch], root.spectrum());
        }
        int best = 0;
        for (int i = 1; i < SIZE; i++) {
            best = profile[i] > profile[best] ? i : best;
        }
        // The vertex of a parabola through three magnitudes.
        double before = Math.sqrt(profile[(best + SIZE - 1) % SIZE]);
        double at = Math.sqrt(profile[best]);
        double after = Math.sqrt(profile[(best + 1) % SIZE]);
        double curvature = 2 * at - before - after;
        double step = curvature > 0 ? (after - before) / (2 * curvature) : 0;
        double magnitude = at + step * (after - before) / 4;
        peakLag = (best - SIZE / 2 + 0.5 + step) * SEQUENCE_LENGTH / SIZE;
        return magnitude * magnitude * SIZE / SEQUENCE_LENGTH;
    }

    double peakLag() {
        return peakLag;
    }

    /** Returns the greatest power of a cluster in the last scan. {@link #clusterLag} then says where its centre of power is. */
    double strongestCluster() {
        int best = 0;
        float greatest = 0;
        for (int first = 0; first < SIZE; first++) {
            float sum = 0;
            for (int i = 0; i < CLUSTER_LAGS; i++) {
                sum += profile[(first + i * CLUSTER_STEP) % SIZE];
            }
            best = sum > greatest ? first : best;
            greatest = Math.max(sum, greatest);
        }
        double steps = 0;
        for (int i = 1; i < CLUSTER_LAGS; i++) {
            steps += i * CLUSTER_STEP * profile[(best + i * CLUSTER_STEP) % SIZE] / greatest;
        }
        clusterLag = (best - SIZE / 2 + 0.5 + steps) * SEQUENCE_LENGTH / SIZE;
        return (double) greatest * SIZE / SEQUENCE_LENGTH;
    }

    /** Returns whether noise is nearly independent between a cluster's lags. It is not where the gains leave out part of the band. */
    boolean resolvesClusters() {
        for (int apart = 1; apart < CLUSTER_LAGS; apart++) {
            Arrays.fill(replica.re, 1);
            Arrays.fill(replica.im, 0);
            replica.scale(gains);
            turned.copyFrom(replica);
            turned.rotate(0, (double) apart * CLUSTER_STEP / SIZE);
            turned.correlate(replica, 0, lags, 0);
            if (Math.sqrt(lags.power(0)) > MAX_LAG_CORRELATION * SEQUENCE_LENGTH) {
                return false;
            }
        }
        return true;
    }

    double clusterLag() {
        return clusterLag;
    }

    /** Returns the greatest power at one lag over the frequency errors. {@link #offset} then says at which it is. */
    double refine(ZadoffChu root, double lag) {
        root.delayed(lag, replica);
        for (int term = 0; term < TERMS; term++) {
            int m = term - IMAGES;
            for (int branch = 0; branch < branches; branch++) {
                inputs[branch].correlate(replica, m, images[branch], term);
            }
            int count = SEQUENCE_LENGTH - Math.abs(m);
            System.arraycopy(replica.re, Math.max(0, -m), shifted[term].re, Math.max(0, m), count);
            System.arraycopy(replica.im, Math.max(0, -m), shifted[term].im, Math.max(0, m), count);
            shifted[term].scale(gains);
            // Uneven gains spoil the terms' orthogonality.
            for (int other = 0; other <= term; other++) {
                shifted[term].correlate(shifted[other], 0, gram[term], other);
            }
        }
        double best = 0;
        for (int step = -OFFSET_STEPS; step <= OFFSET_STEPS; step++) {
            double tried = step * MAX_OFFSET / OFFSET_STEPS;
            double power = powerAt(tried);
            if (power > best) {
                best = power;
                offset = tried;
            }
        }
        return best;
    }

    /** Returns a frequency error in subcarriers. */
    double offset() {
        return offset;
    }

    /** The forward transform of the conjugate has the magnitudes of the inverse. */
    private void addProfile(Signal input, Signal spectrum) {
        for (int k = 0; k < SEQUENCE_LENGTH; k++) {
            product.re[k] = input.re[k] * spectrum.re[k] + input.im[k] * spectrum.im[k];
        }
        for (int k = 0; k < SEQUENCE_LENGTH; k++) {
            product.im[k] = input.re[k] * spectrum.im[k] - input.im[k] * spectrum.re[k];
        }
        fft.transform(product.re, product.im);
        fft.read(-SIZE / 2, SIZE, lags.re, lags.im, 0);
        for (int i = 0; i < SIZE; i++) {
            profile[i] += lags.power(i);
        }
    }

    private double powerAt(double tried) {
        double norm = 0;
        for (int term = 0; term < TERMS; term++) {
            amplitudes[term] = term == IMAGES ? 1 : tried / (tried - (term - IMAGES));
            for (int other = 0; other <= term; other++) {
                norm += (other == term ? 1 : 2) * amplitudes[term] * amplitudes[other] * gram[term].re[other];
            }
        }
        double power = 0;
        for (int branch = 0; branch < branches; branch++) {
            double re = 0;
            double im = 0;
            for (int term = 0; term < TERMS; term++) {
                re += amplitudes[term] * images[branch].re[term];
                im += amplitudes[term] * images[branch].im[term];
            }
            power += re * re + im * im;
        }
        return power / norm;
    }
}
