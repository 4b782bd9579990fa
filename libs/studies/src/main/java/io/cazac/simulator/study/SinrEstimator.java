package io.cazac.simulator.study;

import static io.cazac.phy.Carrier.SUBCARRIER_SPACING_HZ;

/**
 * Estimates the SINR on the first elements of a narrow sounding, with its sequence removed. The cell's receiver has no band
 * under 4 RBs, so this one method serves both widths of the comparison.
 *
 * <p>It fits a polynomial over the band, with a term for each RB and one more, which covers about one cyclic shift's window of
 * delays. The fit estimates the channel, and its residual the noise.
 */
final class SinrEstimator {
    static final int ELEMENTS_PER_RB = 6;

    /** About the mean delay of ETU, the widest of the standard's profiles. */
    private static final double WINDOW_CENTRE_US = 0.5;

    /** The phase step from element to element, which are two subcarriers apart, that centres the window. */
    private static final double STEP_RADIANS = 2 * Math.PI * 2 * SUBCARRIER_SPACING_HZ * WINDOW_CENTRE_US * 1e-6;

    private final double[][] basis;
    private final int wantedElements;

    SinrEstimator(int soundedRbs, int wantedRbs) {
        basis = orthonormalPolynomials(soundedRbs + 1, ELEMENTS_PER_RB * soundedRbs);
        wantedElements = ELEMENTS_PER_RB * wantedRbs;
    }

    /** Returns the SINR as a ratio, from each antenna's elements. It overwrites them. */
    double estimate(double[][] re, double[][] im) {
        int length = basis[0].length;
        double signal = 0;
        double residual = 0;
        for (int antenna = 0; antenna < re.length; antenna++) {
            centre(re[antenna], im[antenna]);
            for (double[] part : new double[][] {re[antenna], im[antenna]}) {
                double[] fit = fit(part);
                for (int k = 0; k < length; k++) {
                    signal += k < wantedElements ? fit[k] * fit[k] : 0;
                    residual += (part[k] - fit[k]) * (part[k] - fit[k]);
                }
            }
        }
        double noise = residual / (re.length * (length - basis.length));
        return Math.max(signal / (re.length * noise) - noiseInFit(), 0) / wantedElements;
    }

    private void centre(double[] re, double[] im) {
        for (int k = 0; k < basis[0].length; k++) {
            double cos = StrictMath.cos(STEP_RADIANS * k);
            double sin = StrictMath.sin(STEP_RADIANS * k);
            double rotated = re[k] * cos - im[k] * sin;
            im[k] = re[k] * sin + im[k] * cos;
            re[k] = rotated;
        }
    }

    private double[] fit(double[] values) {
        double[] fit = new double[basis[0].length];
        for (double[] vector : basis) {
            add(dot(vector, values, fit.length), vector, fit);
        }
        return fit;
    }

    /** Returns the energy that noise of power 1 leaves in the wanted part of a fit. */
    private double noiseInFit() {
        double energy = 0;
        for (double[] vector : basis) {
            energy += dot(vector, vector, wantedElements);
        }
        return energy;
    }

    private static double[][] orthonormalPolynomials(int count, int length) {
        double[][] vectors = new double[count][length];
        for (int degree = 0; degree < count; degree++) {
            double[] power = new double[length];
            for (int k = 0; k < length; k++) {
                power[k] = StrictMath.pow(k - (length - 1) / 2.0, degree);
            }
            for (int lower = 0; lower < degree; lower++) {
                add(-dot(vectors[lower], power, length), vectors[lower], power);
            }
            add(1 / Math.sqrt(dot(power, power, length)), power, vectors[degree]);
        }
        return vectors;
    }

    private static double dot(double[] one, double[] other, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += one[k] * other[k];
        }
        return sum;
    }

    private static void add(double scale, double[] vector, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += scale * vector[k];
        }
    }
}
