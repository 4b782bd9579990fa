package io.cazac.phy.internal.simd;

/**
 * A unitary DFT whose bins lie half a bin up, as LTE's uplink subcarriers do, and of which only the
 * wanted bins are finished: X(k) = sum of x(n) exp(-2 pi j (k + 1/2) (n - origin) / N) / sqrt(N).
 *
 * <p>X(k) is the polynomial with the coefficients x(n) at a root of z^N + 1. Each pass splits that
 * modulus into factors and reduces the polynomial by each, in place, until rows of 16 coefficients
 * are left. A block has one set of twiddles and its elements are adjacent, so vectors need no
 * shuffling and the half bin costs nothing. A bin is then one row's sum under 16 weights. For a wide
 * run of bins it pays to transpose the rows first, so that the bins lie in the lanes. The sums keep their order, and so their bits.
 *
 * <p>An instance serves one thread and allocates nothing.
 */
public final class HalfBinFft {
    /** The bins that are weighed before any is summed, since a load stalls on a store that has only just been made. */
    private static final int BATCH = 64;

    /** A run is wide from this many bins for each row. */
    private static final int WIDE_RUN = 3;

    private final FftPlan plan;
    private final FftKernels kernels;
    private final float[] re;
    private final float[] im;
    private final float[] termsRe = new float[BATCH * FftKernels.GROUP];
    private final float[] termsIm = new float[BATCH * FftKernels.GROUP];

    /** What the DC offset adds to each bin from -N/2 up. There are fewer wanted bins than samples to take it from. */
    private final float[] leakRe;

    private final float[] leakIm;
    private final float[] rowTiles;
    private final float[] termTiles;
    private final float[] binsRe;
    private final float[] binsIm;
    private float gain;

    /**
     * Makes a transform.
     *
     * @param size N: 32 x 2^n or 96 x 2^n
     * @param origin the index of the sample at which every bin has the phase zero
     */
    public HalfBinFft(int size, int origin) {
        this(size, origin, Simd.enabled() ? VectorFftKernels.create() : new ScalarFftKernels());
    }

    HalfBinFft(int size, int origin, FftKernels kernels) {
        int powerOfTwo = size % 3 == 0 ? size / 3 : size;
        if (powerOfTwo < 2 * FftPlan.ROW || Integer.bitCount(powerOfTwo) != 1) {
            throw new IllegalArgumentException("the size is " + size + "; allowed: 32 x 2^n or 96 x 2^n");
        }
        this.plan = FftPlan.of(size, origin);
        this.kernels = kernels;
        this.re = new float[size];
        this.im = new float[size];
        this.leakRe = new float[size];
        this.leakIm = new float[size];
        this.rowTiles = new float[2 * size];
        this.termTiles = new float[size / 2];
        this.binsRe = new float[size];
        this.binsIm = new float[size];
    }

    /** Sets a constant that is taken off every sample of the transforms to come. */
    public void setDc(float dcRe, float dcIm) {
        setDc(dcRe, dcIm, -re.length / 2, re.length);
    }

    /** Does the same for some adjacent bins alone. */
    public void setDc(float dcRe, float dcIm, int firstBin, int count) {
        int first = firstBin + re.length / 2;
        float[] unitRe = plan.dcResponseRe;
        float[] unitIm = plan.dcResponseIm;
        for (int i = first; i < first + count; i++) {
            leakRe[i] = dcRe * unitRe[i] - dcIm * unitIm[i];
            leakIm[i] = dcRe * unitIm[i] + dcIm * unitRe[i];
        }
    }

    /** Transforms N pairs of signed bytes, in steps of 1/128. */
    public void transformInt8(byte[] samples, int offset) {
        kernels.loadInt8(samples, offset, re, im);
        runPasses(0x1p-23f);
    }

    /** Transforms N pairs of little-endian 16-bit integers, in steps of 1/32768. */
    public void transformInt16(byte[] samples, int offset) {
        kernels.loadInt16(samples, offset, re, im);
        runPasses(0x1p-31f);
    }

    /** Transforms N pairs of little-endian floats. Unusable ones count as zero. */
    public void transformFloat32(byte[] samples, int offset) {
        kernels.loadFloat32(samples, offset, re, im);
        runPasses(1);
    }

    /** Transforms the first N elements of two arrays, and leaves those as they are. */
    public void transform(float[] inRe, float[] inIm) {
        int half = re.length / 2;
        for (int n = 0; n < half; n++) {
            ScalarFftKernels.firstPass(inRe[n], inIm[n], inRe[n + half], inIm[n + half], re, im, n);
        }
        runPasses(1);
    }

    /**
     * Writes adjacent bins of the last transform.
     *
     * @param firstBin from -N/2; the last bin must be below N/2
     * @param count at least 8
     */
    public void read(int firstBin, int count, float[] outRe, float[] outIm, int offset) {
        if (count < FftKernels.GROUP) {
            throw new IllegalArgumentException("cannot read fewer than 8 bins: " + count);
        }
        int index = firstBin + re.length / 2;
        int rows = re.length / FftPlan.ROW;
        if (count >= WIDE_RUN * rows && rows % FftKernels.GROUP == 0) {
            finishInTiles(index, count);
            System.arraycopy(binsRe, index, outRe, offset, count);
            System.arraycopy(binsIm, index, outIm, offset, count);
            return;
        }
        int whole = count - count % FftKernels.GROUP;
        for (int done = 0; done < whole; done += BATCH) {
            finish(index + done, Math.min(BATCH, whole - done), outRe, outIm, offset + done);
        }
        if (whole < count) {
            // The last group overlaps the one before it, in place of a scalar tail.
            int last = count - FftKernels.GROUP;
            finish(index + last, FftKernels.GROUP, outRe, outIm, offset + last);
        }
    }

    private void finish(int index, int count, float[] outRe, float[] outIm, int offset) {
        kernels.weigh(re, im, plan, index, count, termsRe, termsIm);
        kernels.sum(termsRe, count, gain, leakRe, index, outRe, offset);
        kernels.sum(termsIm, count, gain, leakIm, index, outIm, offset);
    }

    private void finishInTiles(int index, int count) {
        int rows = re.length / FftPlan.ROW;
        for (int row = 0; row < rows; row++) {
            FftPlan.putInTile(re, plan.rowStarts[row], rowTiles, row, 0);
            FftPlan.putInTile(im, plan.rowStarts[row], rowTiles, row, 1);
        }
        int period = rows / FftKernels.GROUP;
        int end = (index + count - 1) / FftKernels.GROUP + 1;
        int tile = index / FftKernels.GROUP;
        while (tile < end) {
            int tiles = Math.min(period - tile % period, end - tile);
            for (int n = 0; n < 4; n++) {
                int firstRow = n * rowTiles.length / 4 + FftKernels.TILE * (tile % period);
                int firstWeight = n * plan.weightTiles.length / 4 + FftKernels.TILE * tile;
                kernels.weighTiles(
                        rowTiles, firstRow, plan.weightTiles, firstWeight, tiles, termTiles, n * termTiles.length / 4);
            }
            kernels.sumTiles(termTiles, tiles, 0, gain, leakRe, binsRe, FftKernels.GROUP * tile);
            kernels.sumTiles(termTiles, tiles, 1, gain, leakIm, binsIm, FftKernels.GROUP * tile);
            tile += tiles;
        }
    }

    private void runPasses(float loadedStep) {
        gain = loadedStep;
        for (FftPlan.Pass pass : plan.passes) {
            switch (pass.radix) {
                case 2 -> kernels.radix2(re, im, pass.span, pass.twiddles);
                case 3 -> kernels.radix3(re, im, pass.span, pass.twiddles);
                default -> kernels.radix4(re, im, pass.span, pass.twiddles);
            }
        }
    }
}
