package io.cazac.phy.internal.simd;

/**
 * Arithmetic on the rows of a matrix that is stored row after row. The width is a multiple of {@link #TILE}. Each column is
 * summed on its own, from the first row to the last, so the twins agree to the bit.
 */
public interface RowKernels {
    int TILE = 32;

    /** Returns the fastest twin that this JVM can run. */
    static RowKernels best() {
        return Simd.enabled() ? VectorRowKernels.create() : new ScalarRowKernels();
    }

    /**
     * Multiplies {@code weights}, of {@code outRows} by {@code inRows}, with the first rows of {@code in}, and writes the
     * product from row {@code firstOutRow}. A single output row may be one of the input rows.
     */
    void multiply(float[] weights, float[] in, int inRows, float[] out, int firstOutRow, int outRows, int width);

    /**
     * Subtracts {@code amounts[r]} times {@code direction} from each row r, and sets {@code energy} to the sum of the new rows'
     * squares, each times {@code gains[r]}.
     */
    void deflate(
            float[] rows, int rowCount, float[] amounts, float[] direction, float[] gains, float[] energy, int width);

    /** Returns the first column with the greatest positive {@code energy * prior / norm} among those whose norm is over a least one, or -1. */
    int peak(float[] energy, float[] prior, float[] norms, float leastNorm, int width);

    /** Adds {@code sign} times the square of each value to {@code sums}. */
    void addSquares(float[] values, float sign, float[] sums, int width);
}
