package io.cazac.mac.config;

import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.srs.SrsCellConfig;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds settings that are legal but lose results. Each kind of fault gives one warning, however many UEs have it. */
final class CellWarnings {
    private static final int RNTIS_NAMED = 8;

    private final List<UeSpan> spans;
    private final CellConfig cell;
    private final PucchResources resources;
    private final List<String> warnings = new ArrayList<>();

    private CellWarnings(CellTimeline timeline) {
        this.spans = timeline.spans().stream()
                .sorted(Comparator.comparingLong(UeSpan::fromTti))
                .toList();
        this.cell = timeline.common();
        this.resources = cell.resources();
    }

    static List<String> of(CellTimeline timeline) {
        CellWarnings found = new CellWarnings(timeline);
        found.warn(
                found::neverSounds,
                "srs-ConfigIndex never falls on an SRS subframe of the cell (srs-SubframeConfig), so no SRS is sent");
        found.warn(
                ue -> ue.cqi() != null && ue.cqi().riConfigIndex() != null && !ue.multiplexesLayers(),
                "ri-ConfigIndex is ignored, because only transmissionMode 3 and 4 report a rank");
        found.warn(
                found::requestsAmongAcks,
                "sr-PUCCH-ResourceIndex lies among the dynamic ACK resources (from n1PUCCH-AN on), "
                        + "where another UE's ACK reads as an SR");
        found.warn(
                found::requestsInSrsSubframes,
                "sr-ConfigIndex falls on SRS subframes of the cell, and an on-off SR has no shortened form");
        found.warnOfSpans(new ResourceUse()::clashesOnSr, "the SR has the resource and some subframes of another UE's");
        found.warnOfSpans(
                new ResourceUse()::clashesOnReport, "the reports have the resource and some subframes of another UE's");
        return List.copyOf(found.warnings);
    }

    private void warn(Predicate<UeConfig> faulty, String fault) {
        warnOfSpans(span -> faulty.test(span.ue()), fault);
    }

    /** Tests the spans in the order in which they begin. */
    private void warnOfSpans(Predicate<UeSpan> faulty, String fault) {
        SortedSet<Integer> found = new TreeSet<>();
        for (UeSpan span : spans) {
            if (faulty.test(span)) {
                found.add(span.rnti());
            }
        }
        List<String> rntis = found.stream().map(String::valueOf).toList();
        if (!rntis.isEmpty()) {
            int named = Math.min(rntis.size(), RNTIS_NAMED);
            String more = named < rntis.size() ? " and " + (rntis.size() - named) + " more" : "";
            warnings.add("rnti " + String.join(", ", rntis.subList(0, named)) + more + ": " + fault);
        }
    }

    private boolean neverSounds(UeConfig ue) {
        SrsCellConfig srs = cell.srs();
        return ue.srs() != null && srs != null && srs.nextOccasion(ue.srs(), 0).isEmpty();
    }

    private boolean requestsInSrsSubframes(UeConfig ue) {
        SrsCellConfig srs = cell.srs();
        return cell.layouts().hasOnOffSr()
                && srs != null
                && ue.sr() != null
                && ue.sr().occasions().subframes().anyMatch(srs::isSrsSubframe);
    }

    private boolean requestsAmongAcks(UeConfig ue) {
        if (ue.sr() == null) {
            return false;
        }
        int index = ue.sr().resourceIndex();
        int cce = cell.frame().cceOf(cell.pucch(), index);
        if (cce < 0 || cce >= cell.cceCount()) {
            return false;
        }
        return resources.allowsAck(index) && resources.sr(index).equals(resources.ack(index));
    }

    /** The occasions seen so far on each resource index, each with the TTI until which it is taken. */
    private static final class ResourceUse {
        private final Map<Integer, Map<Periodicity, Long>> byResource = new HashMap<>();

        boolean clashesOnSr(UeSpan span) {
            UeConfig ue = span.ue();
            return ue.sr() != null && claim(span, ue.sr().resourceIndex(), Stream.of(ue.srOccasions()));
        }

        boolean clashesOnReport(UeSpan span) {
            UeConfig ue = span.ue();
            return ue.cqi() != null
                    && claim(span, ue.cqi().resourceIndex(), Stream.of(ue.cqiOccasions(), ue.riOccasions()));
        }

        private boolean claim(UeSpan span, int resourceIndex, Stream<@Nullable Periodicity> occasions) {
            List<Periodicity> wanted = occasions.filter(Objects::nonNull).toList();
            Map<Periodicity, Long> taken = byResource.computeIfAbsent(resourceIndex, index -> new HashMap<>());
            taken.values().removeIf(untilTti -> untilTti <= span.fromTti());
            boolean clashes =
                    taken.keySet().stream().anyMatch(other -> wanted.stream().anyMatch(other::meets));
            wanted.forEach(own -> taken.merge(own, span.untilTti(), Math::max));
            return clashes;
        }
    }
}
