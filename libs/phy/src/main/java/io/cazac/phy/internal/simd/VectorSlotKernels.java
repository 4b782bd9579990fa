package io.cazac.phy.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin. No vector crosses a method's boundary, where it would become an object if the call were not inlined. */
final class VectorSlotKernels implements SlotKernels {
    private static final VectorSpecies<Float> HALF = FloatVector.SPECIES_256;

    private final float[] sums = new float[WIDTH];

    private VectorSlotKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static SlotKernels create() {
        return new VectorSlotKernels();
    }

    @Override
    public void fold(float[] block, float[] sequence, float scale, float[] out, int to) {
        FloatVector factor = broadcast(HALF, scale);
        for (int pair = 0; pair < ROWS / 2; pair++) {
            int up = (ROWS / 2 + pair) * WIDTH;
            int down = (ROWS / 2 - 1 - pair) * WIDTH;
            FloatVector re = fromArray(HALF, block, up);
            FloatVector im = fromArray(HALF, block, up + IMAGINARY);
            FloatVector chipRe = fromArray(HALF, sequence, up);
            FloatVector chipIm = fromArray(HALF, sequence, up + IMAGINARY);
            FloatVector upRe = re.mul(chipRe).add(im.mul(chipIm));
            FloatVector upIm = im.mul(chipRe).sub(re.mul(chipIm));
            re = fromArray(HALF, block, down);
            im = fromArray(HALF, block, down + IMAGINARY);
            chipRe = fromArray(HALF, sequence, down);
            chipIm = fromArray(HALF, sequence, down + IMAGINARY);
            FloatVector downRe = re.mul(chipRe).add(im.mul(chipIm));
            FloatVector downIm = im.mul(chipRe).sub(re.mul(chipIm));
            upRe.add(downRe).mul(factor).intoArray(out, to + pair * WIDTH);
            upIm.add(downIm).mul(factor).intoArray(out, to + pair * WIDTH + IMAGINARY);
            upIm.sub(downIm).mul(factor).intoArray(out, to + up);
            downRe.sub(upRe).mul(factor).intoArray(out, to + up + IMAGINARY);
        }
    }

    @Override
    public void filter(float[] taps, float[] rows, int block, float[] out, int to) {
        FloatVector re = FloatVector.zero(HALF);
        FloatVector im = re;
        for (int i = 0; i < ROWS; i++) {
            FloatVector tap = broadcast(HALF, taps[i]);
            re = re.add(fromArray(HALF, rows, block + i * WIDTH).mul(tap));
            im = im.add(fromArray(HALF, rows, block + i * WIDTH + IMAGINARY).mul(tap));
        }
        re.intoArray(out, to);
        im.intoArray(out, to + IMAGINARY);
    }

    @Override
    public void filterThrice(float[] taps, int firstTap, int stride, float[] rows, int block, float[] out, int to) {
        FloatVector firstRe = FloatVector.zero(HALF);
        FloatVector firstIm = firstRe;
        FloatVector secondRe = firstRe;
        FloatVector secondIm = firstRe;
        FloatVector thirdRe = firstRe;
        FloatVector thirdIm = firstRe;
        for (int i = 0; i < ROWS; i++) {
            FloatVector re = fromArray(HALF, rows, block + i * WIDTH);
            FloatVector im = fromArray(HALF, rows, block + i * WIDTH + IMAGINARY);
            FloatVector first = broadcast(HALF, taps[firstTap + i * stride]);
            FloatVector second = broadcast(HALF, taps[firstTap + (ROWS + i) * stride]);
            FloatVector third = broadcast(HALF, taps[firstTap + (2 * ROWS + i) * stride]);
            firstRe = firstRe.add(re.mul(first));
            firstIm = firstIm.add(im.mul(first));
            secondRe = secondRe.add(re.mul(second));
            secondIm = secondIm.add(im.mul(second));
            thirdRe = thirdRe.add(re.mul(third));
            thirdIm = thirdIm.add(im.mul(third));
        }
        firstRe.intoArray(out, to);
        firstIm.intoArray(out, to + IMAGINARY);
        secondRe.intoArray(out, to + WIDTH);
        secondIm.intoArray(out, to + WIDTH + IMAGINARY);
        thirdRe.intoArray(out, to + 2 * WIDTH);
        thirdIm.intoArray(out, to + 2 * WIDTH + IMAGINARY);
    }

    @Override
    public void subtract(float[] taps, int firstTap, float[] source, int from, float[] rows, int block) {
        FloatVector re = fromArray(HALF, source, from);
        FloatVector im = fromArray(HALF, source, from + IMAGINARY);
        for (int i = 0; i < ROWS; i++) {
            int at = block + i * WIDTH;
            FloatVector tap = broadcast(HALF, taps[firstTap + i]);
            fromArray(HALF, rows, at).sub(re.mul(tap)).intoArray(rows, at);
            fromArray(HALF, rows, at + IMAGINARY).sub(im.mul(tap)).intoArray(rows, at + IMAGINARY);
        }
    }

    @Override
    public void subtractThrice(float[] taps, float[] source, float[] rows, int block) {
        FloatVector firstRe = fromArray(HALF, source, 0);
        FloatVector firstIm = fromArray(HALF, source, IMAGINARY);
        FloatVector secondRe = fromArray(HALF, source, WIDTH);
        FloatVector secondIm = fromArray(HALF, source, WIDTH + IMAGINARY);
        FloatVector thirdRe = fromArray(HALF, source, 2 * WIDTH);
        FloatVector thirdIm = fromArray(HALF, source, 2 * WIDTH + IMAGINARY);
        for (int i = 0; i < ROWS; i++) {
            int at = block + i * WIDTH;
            FloatVector first = broadcast(HALF, taps[i]);
            FloatVector second = broadcast(HALF, taps[ROWS + i]);
            FloatVector third = broadcast(HALF, taps[2 * ROWS + i]);
            fromArray(HALF, rows, at)
                    .sub(firstRe.mul(first))
                    .sub(secondRe.mul(second))
                    .sub(thirdRe.mul(third))
                    .intoArray(rows, at);
            fromArray(HALF, rows, at + IMAGINARY)
                    .sub(firstIm.mul(first))
                    .sub(secondIm.mul(second))
                    .sub(thirdIm.mul(third))
                    .intoArray(rows, at + IMAGINARY);
        }
    }

    @Override
    public void multiplyConjugate(float[] factor, float[] rows, int from, int count, float[] out, int to) {
        FloatVector factorRe = fromArray(HALF, factor, 0);
        FloatVector factorIm = fromArray(HALF, factor, IMAGINARY);
        for (int row = 0; row < count * WIDTH; row += WIDTH) {
            FloatVector re = fromArray(HALF, rows, from + row);
            FloatVector im = fromArray(HALF, rows, from + row + IMAGINARY);
            re.mul(factorRe).add(im.mul(factorIm)).intoArray(out, to + row);
            im.mul(factorRe).sub(re.mul(factorIm)).intoArray(out, to + row + IMAGINARY);
        }
    }

    @Override
    public void scale(float[] row, float re, float im, float[] out, int to) {
        FloatVector rowRe = fromArray(HALF, row, 0);
        FloatVector rowIm = fromArray(HALF, row, IMAGINARY);
        FloatVector factorRe = broadcast(HALF, re);
        FloatVector factorIm = broadcast(HALF, im);
        rowRe.mul(factorRe).sub(rowIm.mul(factorIm)).intoArray(out, to);
        rowRe.mul(factorIm).add(rowIm.mul(factorRe)).intoArray(out, to + IMAGINARY);
    }

    @Override
    public float energy(float[] rows, int from, int count) {
        FloatVector ofRe = FloatVector.zero(HALF);
        FloatVector ofIm = ofRe;
        for (int i = 0; i < count; i++) {
            FloatVector re = fromArray(HALF, rows, from + i * WIDTH);
            FloatVector im = fromArray(HALF, rows, from + i * WIDTH + IMAGINARY);
            ofRe = ofRe.add(re.mul(re));
            ofIm = ofIm.add(im.mul(im));
        }
        ofRe.intoArray(sums, 0);
        ofIm.intoArray(sums, IMAGINARY);
        return SlotKernels.total(sums);
    }
}
