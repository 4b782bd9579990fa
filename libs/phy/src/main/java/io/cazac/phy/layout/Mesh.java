package io.cazac.phy.layout;

import static io.cazac.phy.layout.LayoutResources.SHIFTS;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.LteLayouts;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The codes of a mixed RB, which are the same in both slots.
 *
 * @param places the format 1 resources, in the order of their indices
 * @param reportShifts the cyclic shifts of the reports
 */
record Mesh(SlotLayout ackLayout, List<Place> places, List<Integer> reportShifts) {
    static final Mesh NONE = new Mesh(LteLayouts.format1(CyclicPrefix.NORMAL), List.of(), List.of());

    private static final int UNGUARDED_SPACING = 2;

    /** What a format 1 resource may carry. */
    enum Use {
        ACK_OR_SR,
        SR,
        NOTHING
    }

    record Place(SlotCode code, Use use) {}

    static Mesh of(MixedRb mixed, @Nullable AckRbs ack, CyclicPrefix prefix) {
        return mixed.layout() == MixedLayout.UNGUARDED
                ? unguarded(mixed.shifts(), ack, prefix)
                : guarded(mixed, prefix);
    }

    /** ACKs of the cell's layout on the first of six shifts, and reports on the rest. */
    private static Mesh unguarded(int reports, @Nullable AckRbs ack, CyclicPrefix prefix) {
        SlotLayout layout =
                ack == null ? LteLayouts.format1(prefix) : ack.layout().slotLayout();
        int columns = SHIFTS / UNGUARDED_SPACING;
        List<Place> places = new ArrayList<>();
        for (int row = 0; row < layout.pilotCovers().size(); row++) {
            for (int column = 0; column < columns - reports; column++) {
                SlotCode code = ack != null
                        ? ack.code(row, column, UNGUARDED_SPACING)
                        : new SlotCode(
                                column * UNGUARDED_SPACING, row, prefix == CyclicPrefix.NORMAL ? row : 2 * row, 0);
                places.add(new Place(code, Use.ACK_OR_SR));
            }
        }
        List<Integer> reportShifts = IntStream.range(columns - reports, columns)
                .mapToObj(column -> column * UNGUARDED_SPACING)
                .toList();
        return new Mesh(layout, places, reportShifts);
    }

    /**
     * The meshes of ES 2 476 390: a row of CCEs for each Walsh cover, with odd rows one shift later. The patent's axis is
     * delay, and so are the numbers here until {@link #lteShift} turns them.
     */
    private static Mesh guarded(MixedRb mixed, CyclicPrefix prefix) {
        int spacing = mixed.layout() == MixedLayout.GUARD_3 ? 3 : 2;
        int first = mixed.layout() == MixedLayout.GUARD_2 ? 4 : 3;
        List<Integer> taken = List.of(first, first + 2 * spacing).subList(0, mixed.shifts());
        List<Place> places = new ArrayList<>();
        for (int row = 0; row < (mixed.fourCovers() ? 4 : 3); row++) {
            // Rows two apart share their shifts, so they must differ in their pilots too.
            int pilotCover = prefix == CyclicPrefix.NORMAL ? row % 3 : row / 2;
            for (int delay = row % 2; delay < SHIFTS; delay += spacing) {
                places.add(new Place(
                        new SlotCode(lteShift(delay), pilotCover, row, 0), use(mixed, taken, delay, spacing)));
            }
        }
        List<Integer> reportShifts = mixed.besideAck() == MixedRb.Signal.CQI
                ? taken.stream().map(Mesh::lteShift).toList()
                : List.of();
        return new Mesh(mixed.fourCovers() ? withFourCovers(prefix) : LteLayouts.format1(prefix), places, reportShifts);
    }

    private static Use use(MixedRb mixed, List<Integer> taken, int delay, int spacing) {
        if (taken.contains(delay)) {
            return mixed.besideAck() == MixedRb.Signal.SR ? Use.SR : Use.NOTHING;
        }
        int before = mixed.guardBefore() ? spacing - 1 : 0;
        boolean guard = taken.stream().anyMatch(other -> delay >= other - before && delay < other + spacing);
        return guard ? Use.NOTHING : Use.ACK_OR_SR;
    }

    /** A rising phase ramp, LTE's cyclic shift, is an advance: an echo falls on the shifts below. */
    private static int lteShift(int delay) {
        return (SHIFTS - delay) % SHIFTS;
    }

    private static SlotLayout withFourCovers(CyclicPrefix prefix) {
        SlotLayout lte = LteLayouts.format1(prefix);
        List<Cover> shortened = new ArrayList<>(lte.shortenedDataCovers());
        // There are only three covers of length 3. The first is free on the fourth row's shifts.
        shortened.add(shortened.get(0));
        return SlotLayout.spread(
                lte.name() + "-four-covers",
                lte.symbolCount(),
                lte.pilotSymbols(),
                lte.pilotCovers(),
                Walsh.LTE_ORDER,
                shortened);
    }
}
