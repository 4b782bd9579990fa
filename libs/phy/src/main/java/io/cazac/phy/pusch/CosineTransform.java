package io.cazac.phy.pusch;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.simd.BatchDft;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The orthonormal DCT-II of the complex columns of a matrix, by one DFT of the same length (Makhoul, 1980). On the side of the
 * subcarriers, the rows are in the order of {@link #row}.
 */
final class CosineTransform {
    /** For each length M met so far, cos(pi m / 2M) for m from 0 to M. */
    private static final AtomicReferenceArray<float[]> COSINES =
            new AtomicReferenceArray<>(Carrier.MAX_BANDWIDTH_RBS + 1);

    private static final float ROOT_TWO = (float) Math.sqrt(2);

    private final BatchDft dft;

    CosineTransform(BatchDft dft) {
        this.dft = dft;
    }

    /** Returns the row of a subcarrier: the even ones rise from the top, and the odd ones from the bottom. */
    static int row(int subcarrier, int rows) {
        return subcarrier % 2 == 0 ? subcarrier / 2 : rows - 1 - subcarrier / 2;
    }

    /** Transforms in place. With w = exp(-j pi / 2M), C(m) is proportional to w^m V(m) + w^-m V(M - m). */
    void forward(float[] re, float[] im, int rows, int columns) {
        dft.forward(re, im, rows, columns);
        float[] cosines = cosines(rows);
        float scale = (float) Math.sqrt(0.5 / rows);
        for (int column = 0; column < columns; column++) {
            re[column] *= ROOT_TWO * scale;
            im[column] *= ROOT_TWO * scale;
        }
        for (int m = 1; m <= rows / 2; m++) {
            float cos = scale * cosines[m];
            float sin = scale * cosines[rows - m];
            for (int a = m * columns, b = (rows - m) * columns; a < (m + 1) * columns; a++, b++) {
                float sumRe = re[a] + re[b];
                float sumIm = im[a] + im[b];
                float differenceRe = re[a] - re[b];
                float differenceIm = im[a] - im[b];
                re[a] = cos * sumRe + sin * differenceIm;
                im[a] = cos * sumIm - sin * differenceRe;
                re[b] = sin * sumRe - cos * differenceIm;
                im[b] = sin * sumIm + cos * differenceRe;
            }
        }
    }

    /** Undoes {@link #forward}, taking all coefficients but the first few, at most half of them, as zero. */
    void inverse(float[] re, float[] im, int rows, int columns, int kept) {
        float[] cosines = cosines(rows);
        float scale = (float) Math.sqrt(0.5 / rows);
        Arrays.fill(re, kept * columns, (rows - kept + 1) * columns, 0);
        Arrays.fill(im, kept * columns, (rows - kept + 1) * columns, 0);
        for (int column = 0; column < columns; column++) {
            re[column] *= ROOT_TWO * scale;
            im[column] *= ROOT_TWO * scale;
        }
        for (int m = 1; m < kept; m++) {
            float cos = scale * cosines[m];
            float sin = scale * cosines[rows - m];
            for (int a = m * columns, b = (rows - m) * columns; a < (m + 1) * columns; a++, b++) {
                float xr = re[a];
                float xi = im[a];
                re[a] = cos * xr - sin * xi;
                im[a] = cos * xi + sin * xr;
                re[b] = cos * xr + sin * xi;
                im[b] = cos * xi - sin * xr;
            }
        }
        dft.inverse(re, im, rows, columns);
    }

    private static float[] cosines(int rows) {
        float[] cosines = COSINES.get(rows / Carrier.SUBCARRIERS_PER_RB);
        if (cosines == null) {
            cosines = new float[rows + 1];
            for (int m = 0; m <= rows; m++) {
                cosines[m] = (float) StrictMath.cos(Math.PI * m / (2 * rows));
            }
            COSINES.set(rows / Carrier.SUBCARRIERS_PER_RB, cosines);
        }
        return cosines;
    }
}
