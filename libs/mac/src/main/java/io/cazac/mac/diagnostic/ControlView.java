package io.cazac.mac.diagnostic;

import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;
import java.util.List;

/**
 * The PUCCH of one subframe, as a plain correlator sees it.
 *
 * @param maps one for each RB in which something was expected, from the band's edge inward
 * @param points the constellation of the UEs that were heard
 */
public record ControlView(long tti, List<EnergyMap> maps, List<Point> points) implements Diagnostic {
    public ControlView {
        maps = List.copyOf(maps);
        points = List.copyOf(points);
    }

    /**
     * An RB's energy in the subframe's first slot, by cyclic shift and cover.
     *
     * @param rb the physical RB
     */
    public record EnergyMap(int rb, List<Row> rows) {
        public EnergyMap {
            rows = List.copyOf(rows);
        }
    }

    /**
     * What despreading with one cover gives.
     *
     * @param layout the slot layout's name; a mixed RB has rows of several
     * @param cover an index into the layout's data covers, or {@link #NO_COVER}
     * @param powerDb the power in a resource element at each of the 12 shifts, with the cell's hopping taken out
     */
    public record Row(String layout, int cover, List<Float> powerDb, List<Expected> expected) {
        /** The one row of a report's layout, whose symbols are not spread. */
        public static final int NO_COVER = -1;

        public Row {
            powerDb = Levels.checked(powerDb, Carrier.SUBCARRIERS_PER_RB);
            expected = List.copyOf(expected);
        }
    }

    /** A resource that a UE may have used, and whether the decoder heard it there. */
    public record Expected(int rnti, Resource resource, int shift, boolean heard) {
        public Expected {
            Ranges.check("the cyclic shift", shift, 0, Carrier.SUBCARRIERS_PER_RB - 1);
        }
    }

    /**
     * A modulation symbol, divided by the channel that the UE's pilots show.
     *
     * @param ack the feedback that the decoder read in it, as uci.csv spells it; empty for a report or an SR alone
     */
    public record Point(int rnti, Resource resource, String ack, float re, float im) {
        public Point {
            if (!Float.isFinite(re) || !Float.isFinite(im)) {
                throw new IllegalArgumentException("a constellation point is not finite");
            }
        }
    }
}
