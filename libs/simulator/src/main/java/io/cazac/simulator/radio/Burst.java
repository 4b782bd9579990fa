package io.cazac.simulator.radio;

/** A rectangle of resource elements within one slot, on its way through a link. One instance is used over and over. */
final class Burst {
    final float[] re;
    final float[] im;
    int firstSymbol;
    int symbols;
    int firstSubcarrier;
    int width;

    Burst(int capacity) {
        re = new float[capacity];
        im = new float[capacity];
    }

    /** Places the rectangle. Element {@code k} of its symbol {@code s} is then at {@code s * width + k}. */
    void place(int firstSymbol, int symbols, int firstSubcarrier, int width) {
        this.firstSymbol = firstSymbol;
        this.symbols = symbols;
        this.firstSubcarrier = firstSubcarrier;
        this.width = width;
    }
}
