package io.cazac.phy.internal.simd;

import java.util.Arrays;

/** The plain twin, which defines the results. */
final class ScalarRowKernels implements RowKernels {
    @Override
    public void multiply(
            float[] weights, float[] in, int inRows, float[] out, int firstOutRow, int outRows, int width) {
        for (int row = 0; row < outRows; row++) {
            for (int column = 0; column < width; column += 4) {
                float a = 0;
                float b = 0;
                float c = 0;
                float d = 0;
                for (int i = 0, at = column; i < inRows; i++, at += width) {
                    float weight = weights[row * inRows + i];
                    a += in[at] * weight;
                    b += in[at + 1] * weight;
                    c += in[at + 2] * weight;
                    d += in[at + 3] * weight;
                }
                int to = (firstOutRow + row) * width + column;
                out[to] = a;
                out[to + 1] = b;
                out[to + 2] = c;
                out[to + 3] = d;
            }
        }
    }

    @Override
    public void deflate(
            float[] rows, int rowCount, float[] amounts, float[] direction, float[] gains, float[] energy, int width) {
        Arrays.fill(energy, 0, width, 0);
        for (int row = 0; row < rowCount; row++) {
            for (int column = 0; column < width; column++) {
                float value = rows[row * width + column] - direction[column] * amounts[row];
                rows[row * width + column] = value;
                energy[column] += value * value * gains[row];
            }
        }
    }

    @Override
    public int peak(float[] energy, float[] prior, float[] norms, float leastNorm, int width) {
        int best = -1;
        float greatest = 0;
        for (int column = 0; column < width; column++) {
            float score = energy[column] * prior[column] / norms[column];
            if (score > greatest && norms[column] > leastNorm) {
                greatest = score;
                best = column;
            }
        }
        return best;
    }

    @Override
    public void addSquares(float[] values, float sign, float[] sums, int width) {
        for (int column = 0; column < width; column++) {
            sums[column] += values[column] * values[column] * sign;
        }
    }
}
