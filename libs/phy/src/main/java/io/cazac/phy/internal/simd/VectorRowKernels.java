package io.cazac.phy.internal.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin. An instance serves one thread. */
final class VectorRowKernels implements RowKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_256;
    private static final int LANES = 8;

    private final float[] laneScores = new float[LANES];
    private final float[] laneStarts = new float[LANES];

    private VectorRowKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static RowKernels create() {
        return new VectorRowKernels();
    }

    @Override
    public void multiply(
            float[] weights, float[] in, int inRows, float[] out, int firstOutRow, int outRows, int width) {
        // Tiles outermost: one tile of the input stays in the first-level cache for all the output rows.
        for (int column = 0; column < width; column += TILE) {
            int to = firstOutRow * width + column;
            int row = 0;
            for (; row + 1 < outRows; row += 2) {
                multiplyTwoTiles(weights, row * inRows, in, column, inRows, width, out, to + row * width);
            }
            if (row < outRows) {
                multiplyTile(weights, row * inRows, in, column, inRows, width, out, to + row * width);
            }
        }
    }

    /** Two output rows share each load, and its bounds check. */
    private static void multiplyTwoTiles(
            float[] weights, int firstWeight, float[] in, int column, int inRows, int width, float[] out, int to) {
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        FloatVector nextA = a;
        FloatVector nextB = a;
        FloatVector nextC = a;
        FloatVector nextD = a;
        for (int i = 0, at = column; i < inRows; i++, at += width) {
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[firstWeight + i]);
            FloatVector nextWeight = FloatVector.broadcast(SPECIES, weights[firstWeight + inRows + i]);
            FloatVector value = FloatVector.fromArray(SPECIES, in, at);
            a = a.add(value.mul(weight));
            nextA = nextA.add(value.mul(nextWeight));
            value = FloatVector.fromArray(SPECIES, in, at + LANES);
            b = b.add(value.mul(weight));
            nextB = nextB.add(value.mul(nextWeight));
            value = FloatVector.fromArray(SPECIES, in, at + 2 * LANES);
            c = c.add(value.mul(weight));
            nextC = nextC.add(value.mul(nextWeight));
            value = FloatVector.fromArray(SPECIES, in, at + 3 * LANES);
            d = d.add(value.mul(weight));
            nextD = nextD.add(value.mul(nextWeight));
        }
        a.intoArray(out, to);
        b.intoArray(out, to + LANES);
        c.intoArray(out, to + 2 * LANES);
        d.intoArray(out, to + 3 * LANES);
        nextA.intoArray(out, to + width);
        nextB.intoArray(out, to + width + LANES);
        nextC.intoArray(out, to + width + 2 * LANES);
        nextD.intoArray(out, to + width + 3 * LANES);
    }

    private static void multiplyTile(
            float[] weights, int firstWeight, float[] in, int column, int inRows, int width, float[] out, int to) {
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        for (int i = 0, at = column; i < inRows; i++, at += width) {
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[firstWeight + i]);
            a = a.add(FloatVector.fromArray(SPECIES, in, at).mul(weight));
            b = b.add(FloatVector.fromArray(SPECIES, in, at + LANES).mul(weight));
            c = c.add(FloatVector.fromArray(SPECIES, in, at + 2 * LANES).mul(weight));
            d = d.add(FloatVector.fromArray(SPECIES, in, at + 3 * LANES).mul(weight));
        }
        a.intoArray(out, to);
        b.intoArray(out, to + LANES);
        c.intoArray(out, to + 2 * LANES);
        d.intoArray(out, to + 3 * LANES);
    }

    @Override
    public void deflate(
            float[] rows, int rowCount, float[] amounts, float[] direction, float[] gains, float[] energy, int width) {
        for (int column = 0; column < width; column += 2 * LANES) {
            FloatVector low = FloatVector.fromArray(SPECIES, direction, column);
            FloatVector high = FloatVector.fromArray(SPECIES, direction, column + LANES);
            FloatVector lowSum = FloatVector.zero(SPECIES);
            FloatVector highSum = lowSum;
            for (int row = 0, at = column; row < rowCount; row++, at += width) {
                FloatVector amount = FloatVector.broadcast(SPECIES, amounts[row]);
                FloatVector gain = FloatVector.broadcast(SPECIES, gains[row]);
                FloatVector a = FloatVector.fromArray(SPECIES, rows, at).sub(low.mul(amount));
                FloatVector b = FloatVector.fromArray(SPECIES, rows, at + LANES).sub(high.mul(amount));
                a.intoArray(rows, at);
                b.intoArray(rows, at + LANES);
                lowSum = lowSum.add(a.mul(a).mul(gain));
                highSum = highSum.add(b.mul(b).mul(gain));
            }
            lowSum.intoArray(energy, column);
            highSum.intoArray(energy, column + LANES);
        }
    }

    @Override
    public int peak(float[] energy, float[] prior, float[] norms, float leastNorm, int width) {
        FloatVector greatest = FloatVector.zero(SPECIES);
        FloatVector starts = greatest;
        for (int column = 0; column < width; column += LANES) {
            FloatVector norm = FloatVector.fromArray(SPECIES, norms, column);
            FloatVector score = FloatVector.fromArray(SPECIES, energy, column)
                    .mul(FloatVector.fromArray(SPECIES, prior, column))
                    .div(norm)
                    .blend(
                            FloatVector.zero(SPECIES),
                            norm.compare(VectorOperators.LE, FloatVector.broadcast(SPECIES, leastNorm)));
            VectorMask<Float> better = score.compare(VectorOperators.GT, greatest);
            greatest = greatest.blend(score, better);
            starts = starts.blend(FloatVector.broadcast(SPECIES, (float) column), better);
        }
        greatest.intoArray(laneScores, 0);
        starts.intoArray(laneStarts, 0);
        return bestLane();
    }

    private int bestLane() {
        int best = -1;
        float greatest = 0;
        for (int lane = 0; lane < LANES; lane++) {
            int column = (int) laneStarts[lane] + lane;
            if (laneScores[lane] > greatest || (laneScores[lane] == greatest && column < best)) {
                greatest = laneScores[lane];
                best = column;
            }
        }
        return best;
    }

    @Override
    public void addSquares(float[] values, float sign, float[] sums, int width) {
        for (int column = 0; column < width; column += LANES) {
            FloatVector value = FloatVector.fromArray(SPECIES, values, column);
            FloatVector.fromArray(SPECIES, sums, column)
                    .add(value.mul(value).mul(sign))
                    .intoArray(sums, column);
        }
    }
}
