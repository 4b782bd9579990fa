package io.cazac.mac.config;

import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.srs.SrsCellConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds settings that are legal but lose results. Each kind of fault gives one warning, however many UEs have it. */
final class CellWarnings {
    private static final int RNTIS_NAMED = 8;

    private final CellConfig cell;
    private final PucchResources resources;
    private final List<String> warnings = new ArrayList<>();

    private CellWarnings(CellConfig cell) {
        this.cell = cell;
        this.resources = cell.resources();
    }

    static List<String> of(CellConfig cell) {
        CellWarnings found = new CellWarnings(cell);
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
        found.warn(new Bookings()::clashesOnSr, "the SR has the resource and some subframes of another UE's");
        found.warn(new Bookings()::clashesOnReport, "the reports have the resource and some subframes of another UE's");
        return List.copyOf(found.warnings);
    }

    private void warn(Predicate<UeConfig> faulty, String fault) {
        List<String> rntis = new ArrayList<>();
        for (UeConfig ue : cell.ues()) {
            if (faulty.test(ue)) {
                rntis.add(Integer.toString(ue.rnti()));
            }
        }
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
        int cce = index - cell.pucch().firstDynamicAck();
        if (cce < 0 || cce >= cell.cceCount()) {
            return false;
        }
        return resources.allowsAck(index) && resources.sr(index).equals(resources.ack(index));
    }

    /** The occasions seen so far on each resource index. */
    private static final class Bookings {
        private final Map<Integer, Set<Periodicity>> byResource = new HashMap<>();

        boolean clashesOnSr(UeConfig ue) {
            return ue.sr() != null && book(ue.sr().resourceIndex(), Stream.of(ue.srOccasions()));
        }

        boolean clashesOnReport(UeConfig ue) {
            return ue.cqi() != null && book(ue.cqi().resourceIndex(), Stream.of(ue.cqiOccasions(), ue.riOccasions()));
        }

        private boolean book(int resourceIndex, Stream<@Nullable Periodicity> occasions) {
            List<Periodicity> wanted = occasions.filter(Objects::nonNull).toList();
            Set<Periodicity> booked = byResource.computeIfAbsent(resourceIndex, index -> new HashSet<>());
            boolean clashes = booked.stream().anyMatch(other -> wanted.stream().anyMatch(other::meets));
            booked.addAll(wanted);
            return clashes;
        }
    }
}
