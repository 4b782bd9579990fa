package io.cazac.phy.layout;

import static io.cazac.phy.layout.AckLayout.PILOT_COVERS;
import static io.cazac.phy.layout.LayoutResources.SHIFTS;

import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pucch.SlotCode;
import java.util.List;
import java.util.Set;

/**
 * The structure of a cell's ACK RBs: three channels on each cyclic shift in use, one for each pilot cover.
 *
 * @param dataCovers the data covers that go with pilot covers 0, 1 and 2: three for the first shift in use, three for the next,
 *     and so on. The list repeats if it is short.
 */
public record AckRbs(AckLayout layout, List<Integer> dataCovers) {
    public AckRbs {
        dataCovers = List.copyOf(dataCovers);
        if (dataCovers.isEmpty()
                || dataCovers.size() % PILOT_COVERS != 0
                || dataCovers.size() > SHIFTS * PILOT_COVERS) {
            throw new IllegalArgumentException("dataCovers has " + dataCovers.size()
                    + " entries; allowed: three for each of 1 to 12 cyclic shifts");
        }
        for (int cover : dataCovers) {
            Ranges.check(
                    "an entry of dataCovers",
                    cover,
                    0,
                    layout.slotLayout().dataCovers().size() - 1);
        }
        for (int i = 0; i < dataCovers.size(); i += PILOT_COVERS) {
            List<Integer> onShift = dataCovers.subList(i, i + PILOT_COVERS);
            if (Set.copyOf(onShift).size() < PILOT_COVERS) {
                throw new IllegalArgumentException(
                        "dataCovers gives one cyclic shift " + onShift + "; allowed: three different covers");
            }
        }
    }

    /** Returns the layout with its default covers. With free covers, each shift leaves out another Walsh cover. */
    public static AckRbs of(AckLayout layout) {
        return new AckRbs(
                layout,
                layout == AckLayout.FREE_COVERS ? List.of(0, 1, 2, 1, 2, 3, 2, 3, 0, 3, 0, 1) : List.of(0, 1, 2));
    }

    /** Returns the code with one pilot cover on the {@code column}th shift in use. */
    SlotCode code(int pilotCover, int column, int spacing) {
        int dataCover = dataCovers.get((PILOT_COVERS * column + pilotCover) % dataCovers.size());
        return new SlotCode(column * spacing, pilotCover, dataCover, 0);
    }
}
