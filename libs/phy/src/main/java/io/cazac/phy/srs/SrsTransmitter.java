package io.cazac.phy.srs;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.sequence.BaseSequence;

/** Maps soundings to the grid (TS 36.211 5.5.3.1 and 5.5.3.2). An instance serves one thread. */
public final class SrsTransmitter {
    private static final float HALF_ROOT_2 = (float) Math.sqrt(0.5);
    private static final float[] COS_EIGHTHS = {1, HALF_ROOT_2, 0, -HALF_ROOT_2, -1, -HALF_ROOT_2, 0, HALF_ROOT_2};

    private final SrsSequences sequences;

    public SrsTransmitter(Carrier carrier) {
        sequences = new SrsSequences(carrier);
    }

    /** Adds elements of unit power to the last symbol of a grid. */
    public void transmit(SrsResource resource, long tti, Grid grid) {
        BaseSequence base = sequences.of(resource, tti);
        int first = resource.firstElement(grid.region());
        for (int n = 0; n < base.length(); n++) {
            int eighths = resource.cyclicShift() * n;
            float cos = COS_EIGHTHS[eighths % 8];
            float sin = COS_EIGHTHS[(eighths + 6) % 8];
            grid.re()[first + 2 * n] += base.re(n) * cos - base.im(n) * sin;
            grid.im()[first + 2 * n] += base.re(n) * sin + base.im(n) * cos;
        }
    }
}
