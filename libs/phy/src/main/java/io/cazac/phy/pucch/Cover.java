package io.cazac.phy.pucch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A spreading code over the symbols of a slot. Every element has magnitude 1, so its phases describe it. */
public final class Cover {
    private final double[] turns;
    private final float[] re;
    private final float[] im;

    private Cover(double[] turns) {
        this.turns = Arrays.stream(turns).map(turn -> turn - Math.floor(turn)).toArray();
        re = new float[turns.length];
        im = new float[turns.length];
        for (int i = 0; i < turns.length; i++) {
            re[i] = (float) StrictMath.cos(2 * Math.PI * this.turns[i]);
            im[i] = (float) StrictMath.sin(2 * Math.PI * this.turns[i]);
        }
    }

    /** Returns the cover whose element i is exp(j 2 pi turns[i]). */
    public static Cover ofTurns(double... turns) {
        return new Cover(turns);
    }

    /** Returns the cover with these elements, each 1 or -1. */
    public static Cover ofSigns(int... signs) {
        return new Cover(
                Arrays.stream(signs).mapToDouble(sign -> sign < 0 ? 0.5 : 0).toArray());
    }

    /** Returns all rows of the DFT matrix: element i of row k is exp(j 2 pi k i / length). */
    public static List<Cover> dft(int length) {
        return IntStream.range(0, length)
                .mapToObj(k -> new Cover(IntStream.range(0, length)
                        .mapToDouble(i -> (double) (k * i % length) / length)
                        .toArray()))
                .toList();
    }

    /** Returns the cover of all ones, which spreads nothing. */
    public static Cover flat(int length) {
        return new Cover(new double[length]);
    }

    public int length() {
        return turns.length;
    }

    /** Returns the phase of an element, from 0 to just under 1. */
    public double turns(int i) {
        return turns[i];
    }

    public float re(int i) {
        return re[i];
    }

    public float im(int i) {
        return im[i];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Cover cover && Arrays.equals(turns, cover.turns);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(turns);
    }

    @Override
    public String toString() {
        return "Cover" + Arrays.toString(turns);
    }
}
