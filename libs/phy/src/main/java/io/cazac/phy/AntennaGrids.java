package io.cazac.phy;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One subframe's grids of the antennas that have samples, in order of id. An antenna keeps its <em>id</em> for a whole run, whereas
 * its <em>position</em> here changes when another drops out.
 */
public final class AntennaGrids {
    private final int[] ids;
    private final List<Grid> grids;

    private AntennaGrids(int[] ids, List<Grid> grids) {
        this.ids = ids;
        this.grids = grids;
    }

    /** Takes a list whose index is the antenna's id, with null for an antenna that has no samples. */
    public static AntennaGrids byId(List<? extends @Nullable Grid> grids) {
        int[] ids = IntStream.range(0, grids.size())
                .filter(id -> grids.get(id) != null)
                .toArray();
        Grid[] present = new Grid[ids.length];
        for (int position = 0; position < ids.length; position++) {
            present[position] = Objects.requireNonNull(grids.get(ids[position]));
        }
        return new AntennaGrids(ids, List.of(present));
    }

    /** Takes the grids of antennas 0 to n - 1. */
    public static AntennaGrids of(List<Grid> grids) {
        return new AntennaGrids(IntStream.range(0, grids.size()).toArray(), List.copyOf(grids));
    }

    /** Returns the number of antennas that have samples. */
    public int size() {
        return ids.length;
    }

    public boolean isEmpty() {
        return ids.length == 0;
    }

    public int id(int position) {
        return ids[position];
    }

    public Grid grid(int position) {
        return grids.get(position);
    }

    /** Returns the grids by position. */
    public List<Grid> grids() {
        return grids;
    }
}
