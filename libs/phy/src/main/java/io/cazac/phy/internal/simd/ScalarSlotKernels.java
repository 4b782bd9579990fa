package io.cazac.phy.internal.simd;

import java.util.Arrays;

/** The scalar twin. */
final class ScalarSlotKernels implements SlotKernels {
    private final float[] sums = new float[WIDTH];

    @Override
    public void fold(float[] block, float[] sequence, float scale, float[] out, int to) {
        for (int pair = 0; pair < ROWS / 2; pair++) {
            for (int lane = 0; lane < IMAGINARY; lane++) {
                int up = (ROWS / 2 + pair) * WIDTH + lane;
                int down = (ROWS / 2 - 1 - pair) * WIDTH + lane;
                float upRe = conjugateProductRe(block, up, sequence, up);
                float upIm = conjugateProductIm(block, up, sequence, up);
                float downRe = conjugateProductRe(block, down, sequence, down);
                float downIm = conjugateProductIm(block, down, sequence, down);
                out[to + pair * WIDTH + lane] = (upRe + downRe) * scale;
                out[to + pair * WIDTH + lane + IMAGINARY] = (upIm + downIm) * scale;
                out[to + up] = (upIm - downIm) * scale;
                out[to + up + IMAGINARY] = (downRe - upRe) * scale;
            }
        }
    }

    @Override
    public void filter(float[] taps, float[] rows, int block, float[] out, int to) {
        filter(taps, 0, 1, rows, block, out, to);
    }

    @Override
    public void filterThrice(float[] taps, int firstTap, int stride, float[] rows, int block, float[] out, int to) {
        for (int set = 0; set < 3; set++) {
            filter(taps, firstTap + set * ROWS * stride, stride, rows, block, out, to + set * WIDTH);
        }
    }

    private static void filter(float[] taps, int firstTap, int stride, float[] rows, int block, float[] out, int to) {
        for (int lane = 0; lane < WIDTH; lane++) {
            float sum = 0;
            for (int i = 0; i < ROWS; i++) {
                sum += rows[block + i * WIDTH + lane] * taps[firstTap + i * stride];
            }
            out[to + lane] = sum;
        }
    }

    @Override
    public void subtract(float[] taps, int firstTap, float[] source, int from, float[] rows, int block) {
        for (int i = 0; i < ROWS; i++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                rows[block + i * WIDTH + lane] -= source[from + lane] * taps[firstTap + i];
            }
        }
    }

    @Override
    public void subtractThrice(float[] taps, float[] source, float[] rows, int block) {
        for (int set = 0; set < 3; set++) {
            subtract(taps, set * ROWS, source, set * WIDTH, rows, block);
        }
    }

    @Override
    public void multiplyConjugate(float[] factor, float[] rows, int from, int count, float[] out, int to) {
        for (int row = 0; row < count * WIDTH; row += WIDTH) {
            for (int lane = 0; lane < IMAGINARY; lane++) {
                float re = conjugateProductRe(rows, from + row + lane, factor, lane);
                float im = conjugateProductIm(rows, from + row + lane, factor, lane);
                out[to + row + lane] = re;
                out[to + row + lane + IMAGINARY] = im;
            }
        }
    }

    @Override
    public void scale(float[] row, float re, float im, float[] out, int to) {
        for (int lane = 0; lane < IMAGINARY; lane++) {
            out[to + lane] = row[lane] * re - row[lane + IMAGINARY] * im;
            out[to + lane + IMAGINARY] = row[lane] * im + row[lane + IMAGINARY] * re;
        }
    }

    @Override
    public float energy(float[] rows, int from, int count) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < count * WIDTH; i++) {
            sums[i % WIDTH] += rows[from + i] * rows[from + i];
        }
        return SlotKernels.total(sums);
    }

    private static float conjugateProductRe(float[] values, int value, float[] factors, int factor) {
        return values[value] * factors[factor] + values[value + IMAGINARY] * factors[factor + IMAGINARY];
    }

    private static float conjugateProductIm(float[] values, int value, float[] factors, int factor) {
        return values[value + IMAGINARY] * factors[factor] - values[value] * factors[factor + IMAGINARY];
    }
}
