package io.cazac.phy.internal.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The constant tables of a {@link HalfBinFft}, shared by all transforms of one shape. */
final class FftPlan {
    /** The length of the blocks that the last pass leaves. It is the same on every CPU. */
    static final int ROW = 16;

    private static final Map<Shape, FftPlan> PLANS = new ConcurrentHashMap<>();

    /** The passes after the first, which is done while loading. */
    final Pass[] passes;

    /** For each bin from -N/2 up, where its row starts. */
    final int[] rowStarts;

    /** For each bin from -N/2 up, the weights of its row: the real parts, then the imaginary. */
    final float[] weights;

    /** The same weights in tiles. */
    final float[] weightTiles;

    /** For each bin from -N/2 up, the transform of a constant 1. */
    final float[] dcResponseRe;

    final float[] dcResponseIm;

    private final int size;

    private record Shape(int size, int origin) {}

    /** Splits every block into {@code radix} blocks of {@code span} elements. */
    static final class Pass {
        final int radix;
        final int span;

        /** For each block, w to the powers 1 to radix - 1, as pairs of real and imaginary part. */
        final float[] twiddles;

        Pass(int radix, int span, float[] twiddles) {
            this.radix = radix;
            this.span = span;
            this.twiddles = twiddles;
        }
    }

    private FftPlan(Shape shape) {
        size = shape.size();
        List<Pass> found = new ArrayList<>();
        // Block b serves the bins that equal residues[b] modulo the number of blocks.
        int[] residues = {0, 1};
        while (residues.length < size / ROW) {
            int radix = nextRadix(size / ROW / residues.length);
            found.add(pass(residues, radix));
            residues = split(residues, radix);
        }
        passes = found.toArray(new Pass[0]);
        rowStarts = rowStarts(residues);
        weights = weights(shape.origin());
        weightTiles = new float[weights.length];
        for (int index = 0; index < size; index++) {
            putInTile(weights, 2 * ROW * index, weightTiles, index, 0);
            putInTile(weights, 2 * ROW * index + ROW, weightTiles, index, 1);
        }
        dcResponseRe = new float[size];
        dcResponseIm = new float[size];
        for (int index = 0; index < size; index++) {
            // A geometric series whose N-th term is -1.
            double halfStep = Math.PI * (index - size / 2 + 0.5) / size;
            double magnitude = 1 / (StrictMath.sin(halfStep) * Math.sqrt(size));
            double angle = halfStep + angle(index - size / 2, -shape.origin());
            dcResponseRe[index] = (float) (magnitude * StrictMath.sin(angle));
            dcResponseIm[index] = (float) (-magnitude * StrictMath.cos(angle));
        }
    }

    static FftPlan of(int size, int origin) {
        return PLANS.computeIfAbsent(new Shape(size, origin), FftPlan::new);
    }

    /** Copies the real parts (0) or the imaginary (1) of a row into its lane of some tiles. */
    static void putInTile(float[] row, int from, float[] tiles, int index, int part) {
        int group = FftKernels.GROUP;
        int to = FftKernels.TILE * (index / group) + group * part + index % group;
        int quarter = tiles.length / 4;
        for (int n = 0; n < 4; n++, to += quarter) {
            tiles[to] = row[from + n];
            tiles[to + 2 * group] = row[from + n + 4];
            tiles[to + 4 * group] = row[from + n + 8];
            tiles[to + 6 * group] = row[from + n + 12];
        }
    }

    /** The factor 3 goes first, so that every span is a power of two. */
    private static int nextRadix(int rowsInBlock) {
        if (rowsInBlock % 3 == 0) {
            return 3;
        }
        return Integer.numberOfTrailingZeros(rowsInBlock) % 2 == 0 ? 4 : 2;
    }

    private static int[] split(int[] residues, int radix) {
        int[] finer = new int[residues.length * radix];
        for (int block = 0; block < finer.length; block++) {
            finer[block] = residues[block / radix] + block % radix * residues.length;
        }
        return finer;
    }

    private Pass pass(int[] residues, int radix) {
        int span = size / residues.length / radix;
        float[] twiddles = new float[2 * (radix - 1) * residues.length];
        int at = 0;
        for (int residue : residues) {
            for (int power = 1; power < radix; power++) {
                double angle = angle(residue, span * power);
                twiddles[at++] = (float) StrictMath.cos(angle);
                twiddles[at++] = (float) StrictMath.sin(angle);
            }
        }
        return new Pass(radix, span, twiddles);
    }

    private int[] rowStarts(int[] residues) {
        int[] starts = new int[size];
        for (int row = 0; row < residues.length; row++) {
            for (int bin = residues[row]; bin < size; bin += residues.length) {
                starts[(bin + size / 2) % size] = row * ROW;
            }
        }
        return starts;
    }

    private float[] weights(int origin) {
        float[] table = new float[2 * ROW * size];
        double unitary = 1 / Math.sqrt(size);
        for (int index = 0; index < size; index++) {
            for (int n = 0; n < ROW; n++) {
                double angle = angle(index - size / 2, n - origin);
                table[2 * ROW * index + n] = (float) (unitary * StrictMath.cos(angle));
                table[2 * ROW * index + ROW + n] = (float) (unitary * StrictMath.sin(angle));
            }
        }
        return table;
    }

    /** Returns the phase that a bin gives to a sample, reduced in integers. */
    private double angle(int bin, int sample) {
        return -Math.PI * Math.floorMod((2L * bin + 1) * sample, 2 * size) / size;
    }
}
