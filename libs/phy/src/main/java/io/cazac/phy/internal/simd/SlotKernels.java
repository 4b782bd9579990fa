package io.cazac.phy.internal.simd;

/**
 * Arithmetic on the <em>rows</em> of a slot. A row holds one complex value for each symbol: eight real parts, then eight
 * imaginary parts, with zeros past the slot's end. A <em>block</em> is 12 rows. Each lane is summed on its own and in a fixed
 * order, so the twins agree to the bit. An instance serves one thread.
 */
public interface SlotKernels {
    int WIDTH = 16;
    int IMAGINARY = 8;
    int ROWS = 12;
    int BLOCK = ROWS * WIDTH;

    /** Returns the fastest twin that this JVM can run. */
    static SlotKernels best() {
        return Simd.enabled() ? VectorSlotKernels.create() : new ScalarSlotKernels();
    }

    /**
     * Multiplies each row of a block by the conjugate of the same row of {@code sequence}, and by {@code scale}. Then rows 0
     * to 5 of the result are the sums of rows that mirror each other about the block's middle, from the middle outward, and
     * rows 6 to 11 are their differences over j.
     */
    void fold(float[] block, float[] sequence, float scale, float[] out, int to);

    /** Writes one row: the sum of a block's rows, each times its real tap. */
    void filter(float[] taps, float[] rows, int block, float[] out, int to);

    /** Writes three rows, as {@link #filter} would with three sets of taps in a row, where one tap follows another by a stride. */
    void filterThrice(float[] taps, int firstTap, int stride, float[] rows, int block, float[] out, int to);

    /** Takes from each row of a block its real tap times one row. */
    void subtract(float[] taps, int firstTap, float[] source, int from, float[] rows, int block);

    /** Does as {@link #subtract} with three sets of taps in a row, and the first three rows of the source. */
    void subtractThrice(float[] taps, float[] source, float[] rows, int block);

    /** Multiplies some rows by the conjugate of one row, symbol by symbol. */
    void multiplyConjugate(float[] factor, float[] rows, int from, int count, float[] out, int to);

    /** Writes the product of one row and a complex number. */
    void scale(float[] row, float re, float im, float[] out, int to);

    /** Returns the sum of the squares of some rows. */
    float energy(float[] rows, int from, int count);

    /** Adds up the lanes of one row in the order that both twins use. */
    static float total(float[] row) {
        return (((row[0] + row[1]) + (row[2] + row[3])) + ((row[4] + row[5]) + (row[6] + row[7])))
                + (((row[8] + row[9]) + (row[10] + row[11])) + ((row[12] + row[13]) + (row[14] + row[15])));
    }
}
