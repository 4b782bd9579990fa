package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.WhiteningKernels.at;

/** The scalar twin. */
final class ScalarWhiteningKernels implements WhiteningKernels {
    private static final int HALF = SIZE / 2;

    @Override
    public void covariance(float[] correlation, float[] matrix, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            for (int i = 0; i < HALF; i++) {
                for (int j = 0; j <= i; j++) {
                    float nearRe = correlation[(i - j) * LANES + lane] + (i == j ? 1 : 0);
                    float nearIm = correlation[(SIZE + i - j) * LANES + lane];
                    float farRe = correlation[(i + j + 1) * LANES + lane];
                    float farIm = correlation[(SIZE + i + j + 1) * LANES + lane];
                    matrix[at(i, j) + lane] = nearRe + farRe;
                    matrix[at(HALF + i, HALF + j) + lane] = nearRe - farRe;
                    matrix[at(HALF + j, i) + lane] = farIm - nearIm;
                    matrix[at(HALF + i, j) + lane] = farIm + nearIm;
                }
            }
        }
    }

    @Override
    public void solve(float[] matrix, float[] filters, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            for (int column = 0; column < SIZE; column++) {
                eliminate(matrix, lane, 0, column, 1);
            }
            for (int column = SIZE; column < ORDER; column++) {
                for (int row = column; row < ORDER; row++) {
                    float sum = 0;
                    for (int k = 0; k < SIZE; k++) {
                        sum += matrix[at(row, k) + lane] * matrix[at(column, k) + lane];
                    }
                    matrix[at(row, column) + lane] = sum;
                }
                eliminate(matrix, lane, SIZE, column, LEAST_RESPONSE);
            }
            for (int tap = SIZE - 1; tap >= 0; tap--) {
                substitute(matrix, lane, tap, filters);
            }
        }
    }

    private static void eliminate(float[] matrix, int lane, int firstColumn, int column, float leastPivot) {
        float inverse = 0;
        for (int row = column; row < ORDER; row++) {
            float sum = matrix[at(row, column) + lane];
            for (int k = firstColumn; k < column; k++) {
                sum -= matrix[at(row, k) + lane] * matrix[at(column, k) + lane];
            }
            inverse = row == column ? 1 / (float) Math.sqrt(Math.max(sum, leastPivot)) : inverse;
            matrix[at(row, column) + lane] = row == column ? inverse : sum * inverse;
        }
    }

    private static void substitute(float[] matrix, int lane, int tap, float[] filters) {
        float a = matrix[at(SIZE, tap) + lane] * matrix[at(SIZE, SIZE) + lane];
        float b = matrix[at(SIZE + 1, tap) + lane] - a * matrix[at(SIZE + 1, SIZE) + lane];
        b *= matrix[at(SIZE + 1, SIZE + 1) + lane];
        float c = matrix[at(SIZE + 2, tap) + lane] - a * matrix[at(SIZE + 2, SIZE) + lane];
        c = (c - b * matrix[at(SIZE + 2, SIZE + 1) + lane]) * matrix[at(SIZE + 2, SIZE + 2) + lane];
        for (int k = SIZE - 1; k > tap; k--) {
            float factor = matrix[at(k, tap) + lane];
            a -= filters[k * LANES + lane] * factor;
            b -= filters[(SIZE + k) * LANES + lane] * factor;
            c -= filters[(2 * SIZE + k) * LANES + lane] * factor;
        }
        float inverse = matrix[at(tap, tap) + lane];
        filters[tap * LANES + lane] = a * inverse;
        filters[(SIZE + tap) * LANES + lane] = b * inverse;
        filters[(2 * SIZE + tap) * LANES + lane] = c * inverse;
    }
}
