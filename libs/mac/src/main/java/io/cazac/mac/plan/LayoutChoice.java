package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.layout.AckLayout;
import io.cazac.phy.layout.AckRbs;
import io.cazac.phy.layout.CqiLayout;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.layout.MixedLayout;
import io.cazac.phy.layout.MixedRb;
import io.cazac.phy.layout.SrCovers;
import io.cazac.phy.layout.SrLayout;
import io.cazac.phy.layout.SrRbs;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsTruncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The patents' structures that a plan is to use. The planner sizes their RBs.
 *
 * @param truncatedTree the srs-BandwidthConfig whose bands are cut as the PUCCH grows, or null to sound as LTE does
 */
public record LayoutChoice(Layouts layouts, @Nullable Integer truncatedTree) {
    /** Every name that {@link #named} takes. */
    public static List<String> names() {
        Stream<String> pucch = Stream.<Object[]>of(
                        AckLayout.values(), CqiLayout.values(), SrLayout.values(), MixedLayout.values())
                .flatMap(Arrays::stream)
                .map(Object::toString);
        return Stream.concat(pucch, Stream.of(SrsTruncation.NAME)).toList();
    }

    /** The layouts of these names, at their default settings. Of two SR layouts, the second is for the fast UEs. */
    public static LayoutChoice named(List<String> names) {
        for (String name : names) {
            if (!names().contains(name)) {
                throw new IllegalArgumentException(
                        "the layout is '" + name + "'; allowed: " + String.join(", ", names()));
            }
        }
        List<AckLayout> ack = among(names, AckLayout.values(), 1);
        List<CqiLayout> cqi = among(names, CqiLayout.values(), 1);
        List<MixedLayout> mixed = among(names, MixedLayout.values(), 1);
        List<SrLayout> sr = among(names, SrLayout.values(), 2);
        // It has no covers for fast UEs, so it is the slow ones' wherever it is named.
        sr.sort(Comparator.comparing(layout -> layout != SrLayout.SPREAD_7));
        var layouts = new Layouts(
                ack.isEmpty() ? null : AckRbs.of(ack.get(0)),
                cqi.isEmpty() ? null : cqi.get(0),
                sr.isEmpty() ? null : new SrRbs(sr.get(0), 1, SrCovers.ALL),
                sr.size() < 2 ? null : new SrRbs(sr.get(1), 1, SrCovers.HALF),
                mixed.isEmpty() ? null : MixedRb.of(mixed.get(0)));
        return new LayoutChoice(layouts, names.contains(SrsTruncation.NAME) ? 0 : null);
    }

    /** The layouts that a cell uses, with their settings. */
    public static LayoutChoice of(CellConfig cell) {
        SrsCellConfig srs = cell.srs();
        return new LayoutChoice(cell.layouts(), srs == null || srs.truncation() == null ? null : srs.bandwidthConfig());
    }

    public boolean truncatesSrs() {
        return truncatedTree != null;
    }

    /** The normal prefix, unless a layout has six symbols a slot. */
    public CyclicPrefix prefix() {
        if (layouts.ack() != null) {
            return layouts.ack().layout().prefix();
        }
        return layouts.cqi() == null ? CyclicPrefix.NORMAL : layouts.cqi().prefix();
    }

    /** Gives these layouts to a {@link Planner#template}. */
    public CellConfig applyTo(CellConfig template) {
        SrsCellConfig srs =
                truncatedTree == null ? null : new SrsCellConfig(truncatedTree, 0, false, new SrsTruncation(0));
        return template.withResources(template.pucch(), layouts, srs, List.of());
    }

    private static <T> List<T> among(List<String> names, T[] kind, int atMost) {
        List<T> found = new ArrayList<>();
        for (String name : names.stream().distinct().toList()) {
            Arrays.stream(kind)
                    .filter(layout -> name.equals(String.valueOf(layout)))
                    .forEach(found::add);
        }
        if (found.size() > atMost) {
            throw new IllegalArgumentException(
                    "the layouts " + found + " are for the same signal; allowed: " + atMost + " of them");
        }
        return found;
    }
}
