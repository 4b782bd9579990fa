package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.WhiteningKernels.at;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin. */
final class VectorWhiteningKernels implements WhiteningKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_256;
    private static final int STEP = 8;
    private static final int HALF = SIZE / 2;

    private VectorWhiteningKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static WhiteningKernels create() {
        return new VectorWhiteningKernels();
    }

    @Override
    public void covariance(float[] correlation, float[] matrix, int lanes) {
        for (int lane = 0; lane < lanes; lane += STEP) {
            for (int i = 0; i < HALF; i++) {
                for (int j = 0; j <= i; j++) {
                    FloatVector nearRe = fromArray(SPECIES, correlation, (i - j) * LANES + lane)
                            .add(broadcast(SPECIES, i == j ? 1f : 0f));
                    FloatVector nearIm = fromArray(SPECIES, correlation, (SIZE + i - j) * LANES + lane);
                    FloatVector farRe = fromArray(SPECIES, correlation, (i + j + 1) * LANES + lane);
                    FloatVector farIm = fromArray(SPECIES, correlation, (SIZE + i + j + 1) * LANES + lane);
                    nearRe.add(farRe).intoArray(matrix, at(i, j) + lane);
                    nearRe.sub(farRe).intoArray(matrix, at(HALF + i, HALF + j) + lane);
                    farIm.sub(nearIm).intoArray(matrix, at(HALF + j, i) + lane);
                    farIm.add(nearIm).intoArray(matrix, at(HALF + i, j) + lane);
                }
            }
        }
    }

    @Override
    public void solve(float[] matrix, float[] filters, int lanes) {
        for (int lane = 0; lane < lanes; lane += STEP) {
            for (int column = 0; column < SIZE; column++) {
                eliminate(matrix, lane, 0, column);
                normalise(matrix, lane, column, 1);
            }
            for (int column = SIZE; column < ORDER; column++) {
                gram(matrix, lane, column);
                eliminate(matrix, lane, SIZE, column);
                normalise(matrix, lane, column, LEAST_RESPONSE);
            }
            for (int tap = SIZE - 1; tap >= 0; tap--) {
                substitute(matrix, lane, tap, filters);
            }
        }
    }

    /** Three rows at a time keep the adders busy. The first three may reach above the diagonal, where nothing is read. */
    private static void eliminate(float[] matrix, int lane, int firstColumn, int column) {
        int pivotRow = column * ROW + lane;
        int end = column * LANES;
        for (int row = column / 3 * 3 * ROW + lane; row < ORDER * ROW; row += 3 * ROW) {
            FloatVector a = fromArray(SPECIES, matrix, Math.max(row, pivotRow) + end);
            FloatVector b = fromArray(SPECIES, matrix, Math.max(row + ROW, pivotRow) + end);
            FloatVector c = fromArray(SPECIES, matrix, row + 2 * ROW + end);
            for (int k = firstColumn * LANES; k < end; k += LANES) {
                FloatVector factor = fromArray(SPECIES, matrix, pivotRow + k);
                a = a.sub(fromArray(SPECIES, matrix, row + k).mul(factor));
                b = b.sub(fromArray(SPECIES, matrix, row + ROW + k).mul(factor));
                c = c.sub(fromArray(SPECIES, matrix, row + 2 * ROW + k).mul(factor));
            }
            a.intoArray(matrix, row + end);
            b.intoArray(matrix, row + ROW + end);
            c.intoArray(matrix, row + 2 * ROW + end);
        }
    }

    private static void normalise(float[] matrix, int lane, int column, float leastPivot) {
        int pivot = at(column, column) + lane;
        FloatVector inverse = broadcast(SPECIES, 1f)
                .div(fromArray(SPECIES, matrix, pivot)
                        .max(broadcast(SPECIES, leastPivot))
                        .sqrt());
        inverse.intoArray(matrix, pivot);
        for (int below = pivot + ROW; below < ORDER * ROW; below += ROW) {
            fromArray(SPECIES, matrix, below).mul(inverse).intoArray(matrix, below);
        }
    }

    private static void gram(float[] matrix, int lane, int column) {
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = a;
        FloatVector c = a;
        for (int k = 0; k < SIZE; k++) {
            FloatVector factor = fromArray(SPECIES, matrix, at(column, k) + lane);
            a = a.add(fromArray(SPECIES, matrix, at(SIZE, k) + lane).mul(factor));
            b = b.add(fromArray(SPECIES, matrix, at(SIZE + 1, k) + lane).mul(factor));
            c = c.add(fromArray(SPECIES, matrix, at(SIZE + 2, k) + lane).mul(factor));
        }
        a.intoArray(matrix, at(SIZE, column) + lane);
        b.intoArray(matrix, at(SIZE + 1, column) + lane);
        c.intoArray(matrix, at(SIZE + 2, column) + lane);
    }

    private static void substitute(float[] matrix, int lane, int tap, float[] filters) {
        FloatVector a =
                fromArray(SPECIES, matrix, at(SIZE, tap) + lane).mul(fromArray(SPECIES, matrix, at(SIZE, SIZE) + lane));
        FloatVector b = fromArray(SPECIES, matrix, at(SIZE + 1, tap) + lane)
                .sub(a.mul(fromArray(SPECIES, matrix, at(SIZE + 1, SIZE) + lane)))
                .mul(fromArray(SPECIES, matrix, at(SIZE + 1, SIZE + 1) + lane));
        FloatVector c = fromArray(SPECIES, matrix, at(SIZE + 2, tap) + lane)
                .sub(a.mul(fromArray(SPECIES, matrix, at(SIZE + 2, SIZE) + lane)))
                .sub(b.mul(fromArray(SPECIES, matrix, at(SIZE + 2, SIZE + 1) + lane)))
                .mul(fromArray(SPECIES, matrix, at(SIZE + 2, SIZE + 2) + lane));
        for (int k = SIZE - 1; k > tap; k--) {
            FloatVector factor = fromArray(SPECIES, matrix, at(k, tap) + lane);
            a = a.sub(fromArray(SPECIES, filters, k * LANES + lane).mul(factor));
            b = b.sub(fromArray(SPECIES, filters, (SIZE + k) * LANES + lane).mul(factor));
            c = c.sub(fromArray(SPECIES, filters, (2 * SIZE + k) * LANES + lane).mul(factor));
        }
        FloatVector inverse = fromArray(SPECIES, matrix, at(tap, tap) + lane);
        a.mul(inverse).intoArray(filters, tap * LANES + lane);
        b.mul(inverse).intoArray(filters, (SIZE + tap) * LANES + lane);
        c.mul(inverse).intoArray(filters, (2 * SIZE + tap) * LANES + lane);
    }
}
