package io.cazac.phy.internal.simd;

/**
 * Kernels on <em>rows</em>. A row holds one complex value for each symbol of a slot: eight real parts, then eight imaginary
 * parts, with zeros past the slot's end. A block is 12 rows.
 */
public final class Rows {
    public static final int WIDTH = 16;
    public static final int IMAGINARY = 8;
    public static final int PER_BLOCK = 12;

    private Rows() {}

    /** Writes one row: the sum of a block's rows, each times its real tap. */
    public static void filter(float[] taps, int tap, float[] rows, int block, float[] out, int row) {
        for (int lane = 0; lane < WIDTH; lane++) {
            float sum = 0;
            for (int i = 0; i < PER_BLOCK; i++) {
                sum += taps[tap + i] * rows[block + i * WIDTH + lane];
            }
            out[row + lane] = sum;
        }
    }

    /** Takes from each row of a block its real tap times one row. */
    public static void subtract(float[] taps, int tap, float[] signal, int row, float[] rows, int block) {
        for (int i = 0; i < PER_BLOCK; i++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                rows[block + i * WIDTH + lane] -= taps[tap + i] * signal[row + lane];
            }
        }
    }

    /** Returns the sum of the squares of {@code count} rows. */
    public static float energy(float[] rows, int first, int count) {
        float sum = 0;
        for (int i = first; i < first + count * WIDTH; i++) {
            sum += rows[i] * rows[i];
        }
        return sum;
    }
}
