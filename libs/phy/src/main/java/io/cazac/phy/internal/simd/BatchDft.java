package io.cazac.phy.internal.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Unscaled DFTs of the columns of a matrix that is stored row after row, in place. The number of rows is a product of 2, 3 and 5.
 * The columns lie in the lanes, so vectors need no shuffling.
 *
 * <p>An instance serves one thread, and allocates only when the process first meets a size.
 */
public final class BatchDft {
    /** The elements that an array needs after the matrix. They are overwritten. */
    public static final int PADDING = DftKernels.LANES;

    private static final int MAX_ROWS = 1320;
    private static final int[] RADICES = {4, 2, 3, 5};
    private static final AtomicReferenceArray<Pass[]> PLANS = new AtomicReferenceArray<>(MAX_ROWS + 1);

    private final DftKernels kernels;
    private final float[] spareRe;
    private final float[] spareIm;

    private static final class Pass {
        final int radix;
        final float[] twiddles;

        Pass(int radix, int length) {
            this.radix = radix;
            twiddles = new float[2 * (radix - 1) * (length / radix)];
            int at = 0;
            for (int group = 0; group < length / radix; group++) {
                for (int power = 1; power < radix; power++) {
                    double angle = -2 * Math.PI * group * power / length;
                    twiddles[at++] = (float) StrictMath.cos(angle);
                    twiddles[at++] = (float) StrictMath.sin(angle);
                }
            }
        }
    }

    /** Makes a transform for matrices of up to so many elements. */
    public BatchDft(int capacity) {
        this(capacity, Simd.enabled() ? VectorDftKernels.create() : new ScalarDftKernels());
    }

    BatchDft(int capacity, DftKernels kernels) {
        this.kernels = kernels;
        spareRe = new float[capacity + PADDING];
        spareIm = new float[capacity + PADDING];
    }

    /** Replaces each column x by X(k) = sum of x(n) exp(-2 pi j k n / rows). */
    public void forward(float[] re, float[] im, int rows, int columns) {
        int run = columns;
        boolean inSpare = false;
        for (Pass pass : plan(rows)) {
            if (inSpare) {
                run(pass, spareRe, spareIm, re, im, run);
            } else {
                run(pass, re, im, spareRe, spareIm, run);
            }
            inSpare = !inSpare;
            run *= pass.radix;
        }
        if (inSpare) {
            System.arraycopy(spareRe, 0, re, 0, run);
            System.arraycopy(spareIm, 0, im, 0, run);
        }
    }

    /** Does the same with the opposite sign in the exponent, which is to exchange the real and imaginary parts. */
    @SuppressWarnings("ArgumentSelectionDefectChecker")
    public void inverse(float[] re, float[] im, int rows, int columns) {
        forward(im, re, rows, columns);
    }

    private void run(Pass pass, float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run) {
        switch (pass.radix) {
            case 2 -> kernels.radix2(inRe, inIm, outRe, outIm, run, pass.twiddles);
            case 3 -> kernels.radix3(inRe, inIm, outRe, outIm, run, pass.twiddles);
            case 4 -> kernels.radix4(inRe, inIm, outRe, outIm, run, pass.twiddles);
            default -> kernels.radix5(inRe, inIm, outRe, outIm, run, pass.twiddles);
        }
    }

    private static Pass[] plan(int rows) {
        Pass[] known = PLANS.get(rows);
        if (known != null) {
            return known;
        }
        List<Pass> passes = new ArrayList<>();
        int length = rows;
        for (int radix : RADICES) {
            for (; length > 1 && length % radix == 0; length /= radix) {
                passes.add(new Pass(radix, length));
            }
        }
        if (length != 1) {
            throw new IllegalArgumentException("the size is " + rows + "; allowed: a product of 2, 3 and 5");
        }
        Pass[] plan = passes.toArray(new Pass[0]);
        PLANS.set(rows, plan);
        return plan;
    }
}
