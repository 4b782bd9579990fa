package io.cazac.capture.yaml;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.plan.LayoutChoice;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The key {@code layouts} of cell.yaml: a name or a list of names, as {@code plan --layout} takes them, or a mapping of parts. Each
 * part is a layout's bare name, or a mapping of its name and its settings.
 */
final class LayoutsYaml {
    private LayoutsYaml() {}

    static Layouts read(Section cell) {
        return byNames(cell)
                .map(LayoutChoice::layouts)
                .or(() -> cell.optionalSection("layouts").map(LayoutsYaml::byParts))
                .orElse(Layouts.LTE);
    }

    private static Optional<LayoutChoice> byNames(Section cell) {
        String[] known = LayoutChoice.names().toArray(String[]::new);
        return cell.find("layouts")
                .filter(value -> value.isList() || (value.isScalar() && !value.isNull()))
                .map(value -> value.isList() ? value.items() : List.of(value))
                .map(names -> cell.checked(() -> LayoutChoice.named(
                        names.stream().map(name -> name.oneOf(known)).toList())));
    }

    private static Layouts byParts(Section layouts) {
        layouts.only("ack", "cqi", "sr", "fastSr", "mixed", "srs");
        return layouts.checked(() -> new Layouts(
                part(layouts, "ack").map(LayoutsYaml::ack).orElse(null),
                part(layouts, "cqi")
                        .map(cqi -> cqi.only("name").get("name").oneOf(CqiLayout.values()))
                        .orElse(null),
                part(layouts, "sr").map(sr -> sr(sr, SrCovers.ALL)).orElse(null),
                part(layouts, "fastSr").map(sr -> sr(sr, SrCovers.HALF)).orElse(null),
                part(layouts, "mixed").map(LayoutsYaml::mixed).orElse(null)));
    }

    /** Returns the rule that cuts SRS bands, if the cell has one. */
    static @Nullable SrsTruncation truncation(Section cell, int defaultEdgeRbs) {
        Optional<LayoutChoice> names = byNames(cell);
        Optional<SrsTruncation> rule = names.isPresent()
                ? names.filter(LayoutChoice::truncatesSrs).map(choice -> new SrsTruncation(defaultEdgeRbs))
                : cell.optionalSection("layouts")
                        .flatMap(layouts -> part(layouts, "srs"))
                        .map(srs -> truncationOf(srs, defaultEdgeRbs));
        if (rule.isPresent() && cell.optionalSection("srs").isEmpty()) {
            throw cell.get("layouts").fault(SrsTruncation.NAME + " needs the key srs in the cell");
        }
        return rule.orElse(null);
    }

    private static SrsTruncation truncationOf(Section srs, int defaultEdgeRbs) {
        srs.only("name", "reservedEdgeRbs").get("name").oneOf(new String[] {SrsTruncation.NAME});
        return srs.checked(() -> new SrsTruncation(srs.or("reservedEdgeRbs", Value::whole, defaultEdgeRbs)));
    }

    private static Optional<Section> part(Section layouts, String key) {
        return layouts.find(key).filter(value -> !value.isNull()).map(value -> value.sectionOrJust("name"));
    }

    private static AckRbs ack(Section ack) {
        AckLayout layout = ack.only("name", "dataCovers").get("name").oneOf(AckLayout.values());
        return ack.or(
                "dataCovers",
                covers -> new AckRbs(
                        layout, covers.items().stream().map(Value::whole).toList()),
                AckRbs.of(layout));
    }

    private static SrRbs sr(Section sr, SrCovers defaultCovers) {
        sr.only("name", "rbs", "covers");
        return sr.checked(() -> new SrRbs(
                sr.get("name").oneOf(SrLayout.values()),
                sr.or("rbs", Value::whole, 1),
                sr.or("covers", covers -> covers.oneOf(SrCovers.values()), defaultCovers)));
    }

    private static MixedRb mixed(Section mixed) {
        mixed.only("name", "shifts", "covers", "guardBefore", "besideAck");
        MixedRb defaults = MixedRb.of(mixed.get("name").oneOf(MixedLayout.values()));
        return mixed.checked(() -> new MixedRb(
                defaults.layout(),
                mixed.or("shifts", Value::whole, defaults.shifts()),
                mixed.or("covers", covers -> covers.oneOf(new Integer[] {3, 4}) == 4, defaults.fourCovers()),
                mixed.or("guardBefore", Value::flag, defaults.guardBefore()),
                mixed.or("besideAck", signal -> signal.oneOf(MixedRb.Signal.values()), defaults.besideAck())));
    }

    /** Returns the parts in which a cell differs from LTE, by their keys. */
    static Map<String, Object> parts(CellConfig cell) {
        Layouts layouts = cell.layouts();
        Map<String, Object> parts = new LinkedHashMap<>();
        Optional.ofNullable(layouts.ack())
                .ifPresent(ack -> parts.put("ack", named(ack.layout()).with("dataCovers", ack.dataCovers())));
        Optional.ofNullable(layouts.cqi()).ifPresent(cqi -> parts.put("cqi", cqi));
        Optional.ofNullable(layouts.sr())
                .ifPresent(sr -> parts.put("sr", named(sr.layout()).with("rbs", sr.rbCount())));
        Optional.ofNullable(layouts.fastSr())
                .ifPresent(sr -> parts.put(
                        "fastSr", named(sr.layout()).with("rbs", sr.rbCount()).with("covers", sr.covers())));
        Optional.ofNullable(layouts.mixed()).ifPresent(mixed -> parts.put("mixed", flow(mixed)));
        Optional.ofNullable(cell.srs())
                .map(SrsCellConfig::truncation)
                .ifPresent(cut ->
                        parts.put("srs", named(SrsTruncation.NAME).with("reservedEdgeRbs", cut.reservedEdgeRbs())));
        return parts;
    }

    private static Flow flow(MixedRb mixed) {
        return named(mixed.layout())
                .with("shifts", mixed.shifts())
                .with("covers", mixed.fourCovers() ? 4 : null)
                .with("guardBefore", CellWriter.unless(mixed.guardBefore(), false))
                .with("besideAck", CellWriter.unless(mixed.besideAck(), MixedRb.Signal.CQI));
    }

    private static Flow named(Object name) {
        return new Flow().with("name", name);
    }
}
