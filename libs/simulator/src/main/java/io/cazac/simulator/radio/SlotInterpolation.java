package io.cazac.simulator.radio;

import io.cazac.phy.CyclicPrefix;

/**
 * A polynomial through a few instants of a slot. Fading is smooth, so its gain is worked out at those instants only, and
 * there are as many as keep the error below -45 dB.
 */
final class SlotInterpolation {
    private static final double TOLERANCE = 0.0075;

    private final int[] ticks;
    private final float[][] weights;

    /** Takes Chebyshev's nodes, or the symbols themselves once there are as many. */
    SlotInterpolation(CyclicPrefix prefix, int nodes) {
        int symbols = prefix.symbolsPerSlot();
        double first = Clock.middle(prefix, 0);
        double last = Clock.middle(prefix, symbols - 1);
        ticks = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            double position = (1 - StrictMath.cos(Math.PI * (node + 0.5) / nodes)) / 2;
            ticks[node] = nodes == symbols ? Clock.middle(prefix, node) : (int) (first + position * (last - first));
        }
        weights = new float[symbols][nodes];
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int node = 0; node < nodes; node++) {
                weights[symbol][node] = lagrange(node, Clock.middle(prefix, symbol));
            }
        }
    }

    /** Returns the nodes needed: with n of them, a ray that turns by x either side of the middle is off by 2 (x/2)^n / n!. */
    static int nodesFor(CyclicPrefix prefix, double dopplerHz) {
        int symbols = prefix.symbolsPerSlot();
        double span = (Clock.middle(prefix, symbols - 1) - Clock.middle(prefix, 0)) / Clock.TICKS_PER_SECOND;
        double radians = Math.PI * dopplerHz * span;
        int nodes = 1;
        for (double error = radians; error > TOLERANCE && nodes < symbols; error *= radians / (2 * nodes)) {
            nodes++;
        }
        return nodes;
    }

    int nodes() {
        return ticks.length;
    }

    /** Returns a node's time from the start of the slot. */
    int tick(int node) {
        return ticks[node];
    }

    /** Returns what each node counts for in one symbol of the slot. */
    float[] weights(int symbol) {
        return weights[symbol];
    }

    private float lagrange(int node, int tick) {
        double weight = 1;
        for (int other = 0; other < ticks.length; other++) {
            if (other != node) {
                weight *= (double) (tick - ticks[other]) / (ticks[node] - ticks[other]);
            }
        }
        return (float) weight;
    }
}
