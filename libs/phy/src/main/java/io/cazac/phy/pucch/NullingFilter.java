package io.cazac.phy.pucch;

import static io.cazac.phy.pucch.DelayBasis.HALF;
import static io.cazac.phy.pucch.DelayBasis.SIZE;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;

import java.util.Arrays;

/** Designs the filters that pass a candidate's basis and whiten noise plus interference. */
final class NullingFilter {
    private final float[] lower = new float[SIZE * SIZE];

    static void matched(CandidateSlot slot) {
        System.arraycopy(slot.basis, 0, slot.filter, 0, VECTORS * SIZE);
        Arrays.fill(slot.response, 0);
        for (int k = 0; k < VECTORS; k++) {
            slot.response[k * VECTORS + k] = 1;
        }
    }

    void design(Interference interference, CandidateSlot slot) {
        factor(interference);
        whiten(slot);
        solve(slot.filter);
    }

    private void factor(Interference interference) {
        float[] re = interference.re;
        float[] im = interference.im;
        for (int i = 0; i < HALF; i++) {
            for (int j = 0; j < HALF; j++) {
                float near = re[Math.abs(i - j)] + (i == j ? 1 : 0);
                lower[i * SIZE + j] = near + re[i + j + 1];
                lower[(HALF + i) * SIZE + HALF + j] = near - re[i + j + 1];
                lower[(HALF + i) * SIZE + j] = im[i + j + 1] + (i >= j ? im[i - j] : -im[j - i]);
            }
        }
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                float sum = lower[i * SIZE + j];
                for (int k = 0; k < j; k++) {
                    sum -= lower[i * SIZE + k] * lower[j * SIZE + k];
                }
                lower[i * SIZE + j] = i == j ? 1 / (float) Math.sqrt(Math.max(sum, 1)) : sum * lower[j * SIZE + j];
            }
        }
    }

    private void whiten(CandidateSlot slot) {
        float[] f = slot.filter;
        Arrays.fill(slot.response, 0);
        for (int v = 0; v < VECTORS; v++) {
            int o = v * SIZE;
            for (int i = 0; i < SIZE; i++) {
                float sum = slot.basis[o + i];
                for (int k = 0; k < i; k++) {
                    sum -= lower[i * SIZE + k] * f[o + k];
                }
                f[o + i] = sum * lower[i * SIZE + i];
            }
            for (int w = 0; w <= v; w++) {
                float dot = 0;
                for (int i = 0; i < SIZE; i++) {
                    dot += f[w * SIZE + i] * f[o + i];
                }
                float norm = (float) Math.sqrt(dot + 1e-12f);
                slot.response[w * VECTORS + v] = w < v ? dot : norm;
                for (int i = 0; i < SIZE; i++) {
                    f[o + i] = w < v ? f[o + i] - dot * f[w * SIZE + i] : f[o + i] / norm;
                }
            }
        }
    }

    private void solve(float[] f) {
        for (int o = 0; o < VECTORS * SIZE; o += SIZE) {
            for (int i = SIZE - 1; i >= 0; i--) {
                float sum = f[o + i];
                for (int k = i + 1; k < SIZE; k++) {
                    sum -= lower[k * SIZE + i] * f[o + k];
                }
                f[o + i] = sum * lower[i * SIZE + i];
            }
        }
    }
}
