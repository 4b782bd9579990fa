package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.config.UeSpan;
import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows what each RB of a cell carries, and how much of the uplink the control signals take. */
public final class RbMap {
    private static final int REPORT = 1;
    private static final int SR = 2;
    private static final int ACK = 4;

    /** The letter of each sum of the uses above. */
    private static final String LETTERS = "-CSMAMBM";

    private static final String LEGEND =
            "C reports, S SRs, A ACKs, B SRs and ACKs, M mixed, - unused, P persistent, . data";

    private final CellConfig cell;
    private final int persistentEdgeRbs;
    private final int bandwidthRbs;

    /** What each RB index, counted from the edges inward, carries. */
    private final int[] uses;

    public RbMap(CellConfig cell, int persistentEdgeRbs) {
        this(CellTimeline.of(cell), persistentEdgeRbs);
    }

    /** Shows all that an RB carries at any time. */
    public RbMap(CellTimeline timeline, int persistentEdgeRbs) {
        this.cell = timeline.isConstant() ? timeline.at(0) : timeline.common();
        this.persistentEdgeRbs = persistentEdgeRbs;
        this.bandwidthRbs = cell.carrier().bandwidthRbs();
        int[] widest = new int[2 * timeline.controlEdgeRbs()];
        PucchResources resources = cell.resources();
        for (PucchChannel ack : cell.ackChannels().values()) {
            widest[ack.rbIndex()] |= ACK;
        }
        for (UeSpan span : timeline.spans()) {
            UeConfig ue = span.ue();
            if (ue.sr() != null) {
                widest[resources.sr(ue.sr().resourceIndex()).rbIndex()] |= SR;
            }
            if (ue.cqi() != null) {
                widest[resources.report(ue.cqi().resourceIndex()).rbIndex()] |= REPORT;
            }
        }
        int usedRbs = widest[widest.length - 1] == 0 ? widest.length - 1 : widest.length;
        this.uses = Arrays.copyOf(widest, Math.max(cell.controlRbs(), usedRbs));
    }

    /** The share of the uplink's resource elements that the PUCCH takes. */
    public double pucchOverhead() {
        return (double) uses.length / bandwidthRbs;
    }

    /** The share that is kept for sounding. */
    public double srsOverhead() {
        SrsResource band = soundedBand();
        int symbols = Carrier.SUBFRAMES_PER_FRAME * cell.carrier().prefix().symbolsPerSubframe();
        return band == null ? 0 : (double) band.rbCount() * srsSubframes() / (bandwidthRbs * symbols);
    }

    /** The map, one letter for each RB, and the overhead. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        StringBuilder ruler = new StringBuilder("RB      ");
        for (int rb = 0; rb < bandwidthRbs; rb += 10) {
            ruler.append(String.format(Locale.ROOT, "%-10d", rb));
        }
        lines.add(ruler.toString().stripTrailing());
        lines.add(row("slot 0  ", rb -> letter(rb, 0)));
        lines.add(row("slot 1  ", rb -> letter(rb, 1)));
        SrsResource band = soundedBand();
        if (band != null) {
            lines.add(row("SRS     ", rb -> rb >= band.firstRb() && rb < band.endRb() ? '=' : ' '));
        }
        lines.addAll(List.of("        " + LEGEND, ""));
        lines.add(overhead("PUCCH", pucchOverhead()) + "  " + uses.length + " of " + bandwidthRbs + " RBs");
        if (band != null) {
            lines.add(overhead("SRS", srsOverhead()) + "  " + band.rbCount() + " RBs in " + srsSubframes()
                    + " of 10 subframes");
        }
        lines.add(overhead("Overhead", pucchOverhead() + srsOverhead()));
        return lines;
    }

    private static String overhead(String label, double share) {
        return String.format(Locale.ROOT, "%-8s %5.1f %%", label, 100 * share);
    }

    private String row(String label, IntUnaryOperator letterOfRb) {
        StringBuilder row = new StringBuilder(label);
        IntStream.range(0, bandwidthRbs).map(letterOfRb).forEach(row::appendCodePoint);
        return row.toString().stripTrailing();
    }

    /** Inverts the mapping from an RB index m to a PRB (TS 36.211 5.4.3). */
    private char letter(int rb, int slot) {
        int fromEdge = Math.min(rb, bandwidthRbs - 1 - rb);
        int rbIndex = 2 * fromEdge + (rb == fromEdge ? slot : 1 - slot);
        if (rbIndex < uses.length) {
            return LETTERS.charAt(uses[rbIndex]);
        }
        int pastControl = fromEdge - (uses.length + 1) / 2;
        if (pastControl < 0) {
            return '-';
        }
        return pastControl < persistentEdgeRbs ? 'P' : '.';
    }

    /** The widest band, as a UE would send it. */
    private @Nullable SrsResource soundedBand() {
        SrsCellConfig srs = cell.srs();
        if (srs == null) {
            return null;
        }
        SrsTree tree = srs.tree(bandwidthRbs);
        SrsResource whole = new SrsResource(tree.firstRb(), tree.rbCount(0), 0, 0);
        return srs.truncation() == null ? whole : srs.truncation().cut(whole, bandwidthRbs);
    }

    private long srsSubframes() {
        SrsCellConfig srs = cell.srs();
        return srs == null
                ? 0
                : IntStream.range(0, Carrier.SUBFRAMES_PER_FRAME)
                        .filter(srs::isSrsSubframe)
                        .count();
    }
}
