package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.pucch.internal.DespreadRb;
import java.util.Arrays;

/**
 * A despread RB's power over delay and cyclic shift, held as its autocorrelation at lags of 1 to 11 subcarriers. With the right
 * sequence and timing, all symbols of the slot have the same profile. Each symbol is scaled to unit power.
 */
final class DelayProfile {
    private static final int N = SUBCARRIERS_PER_RB;
    private static final double MIN_SCORE = 4;

    private final double[] lagRe = new double[N];
    private final double[] lagIm = new double[N];
    private final double[] lagPower = new double[N];
    private final DespreadRb rb;
    private int heardSymbols;

    DelayProfile(DespreadRb rb) {
        this.rb = rb;
    }

    /** Measures the RB that is loaded now. */
    void measure() {
        Arrays.fill(lagRe, 0);
        Arrays.fill(lagIm, 0);
        Arrays.fill(lagPower, 0);
        heardSymbols = 0;
        for (int symbol = 0; symbol < rb.symbols(); symbol++) {
            addSymbol(symbol);
        }
    }

    /** Returns the sum, over all pairs of different symbols, of the products of their profiles. */
    double agreement() {
        double sum = 0;
        for (int lag = 1; lag < N; lag++) {
            sum += lagRe[lag] * lagRe[lag] + lagIm[lag] * lagIm[lag] - lagPower[lag];
        }
        return sum;
    }

    /** Returns the variance that the agreement would have if the symbols' shifts were random. */
    double variance() {
        double sum = 0;
        for (int lag = 1; lag < N; lag++) {
            sum += lagPower[lag] * lagPower[lag];
        }
        return sum * (rb.symbols() - 1) / rb.symbols();
    }

    /** Returns whether this RB alone makes a PUCCH likely. */
    boolean showsPucch() {
        return agreement() > MIN_SCORE * Math.sqrt(variance());
    }

    /** Returns the agreement that the symbols would have with identical profiles, after the noise's share is taken off. */
    double attainable() {
        double noise = heardSymbols * (N - 1) / (2.0 * (N * rb.antennas() + 1));
        return (rb.symbols() - 1) * (Arrays.stream(lagPower).sum() - noise);
    }

    /** Adds R(k) R(12 - k) over the lags k. A cyclic shift turns it by whole turns, so its phase shows the delay alone. */
    void addDelayTo(SyncMetrics metrics) {
        for (int lag = 1; lag < N; lag++) {
            metrics.delayRe += lagRe[lag] * lagRe[N - lag] - lagIm[lag] * lagIm[N - lag];
            metrics.delayIm += lagRe[lag] * lagIm[N - lag] + lagIm[lag] * lagRe[N - lag];
        }
    }

    private void addSymbol(int symbol) {
        float[] re = rb.re;
        float[] im = rb.im;
        double power = 0;
        for (int lag = 0; lag < N; lag++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int antenna = 0; antenna < rb.antennas(); antenna++) {
                int first = rb.offset(antenna, symbol);
                for (int n = first; n < first + N - lag; n++) {
                    sumRe += re[n + lag] * re[n] + im[n + lag] * im[n];
                    sumIm += im[n + lag] * re[n] - re[n + lag] * im[n];
                }
            }
            if (lag > 0) {
                lagRe[lag] += sumRe / power;
                lagIm[lag] += sumIm / power;
                lagPower[lag] += ((double) sumRe * sumRe + (double) sumIm * sumIm) / (power * power);
            } else if (sumRe > 0 && Float.isFinite(sumRe)) {
                power = sumRe;
                heardSymbols++;
            } else {
                return;
            }
        }
    }
}
