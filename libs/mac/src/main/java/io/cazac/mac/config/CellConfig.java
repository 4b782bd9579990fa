package io.cazac.mac.config;

import io.cazac.phy.Carrier;
import io.cazac.phy.FalseAlarmRates;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.prach.PrachConfig;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pusch.PuschConfig;
import io.cazac.phy.srs.SrsCellConfig;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell and its UEs at one time; {@link CellTimeline} has them over time. One that exists is valid: every resource index lies inside the band.
 *
 * @param layouts the patents' structures that it uses, or {@link Layouts#LTE}
 * @param srs null in a cell without sounding
 * @param maxHarqAttempts how often a codeword is sent before it is dropped, 1 to 28
 * @param ues kept in the order of their RNTIs
 * @param prach null if the cell's random access is not described, and so not received
 */
public record CellConfig(
        Carrier carrier,
        Downlink downlink,
        PucchConfig pucch,
        Layouts layouts,
        @Nullable SrsCellConfig srs,
        FalseAlarmRates falseAlarms,
        int maxHarqAttempts,
        List<UeConfig> ues,
        PuschConfig pusch,
        @Nullable PrachConfig prach) {
    public static final int DEFAULT_MAX_HARQ_ATTEMPTS = 4;

    /** The most UEs that a cell.yaml may list, and that the allocator admits. */
    public static final int MAX_UES = 10_000;

    public CellConfig {
        Ranges.check("maxHarqAttempts", maxHarqAttempts, 1, 28);
        ues = ues.stream().sorted(Comparator.comparingInt(UeConfig::rnti)).toList();
        new CellCheck(carrier, downlink, pucch, layouts, srs).check(ues);
        if (prach != null) {
            Ranges.check("prach-FreqOffset", prach.firstRb(), 0, carrier.bandwidthRbs() - PrachConfig.RB_COUNT);
        }
    }

    /** A cell with the default PUSCH settings and no PRACH. */
    public CellConfig(
            Carrier carrier,
            Downlink downlink,
            PucchConfig pucch,
            Layouts layouts,
            @Nullable SrsCellConfig srs,
            FalseAlarmRates falseAlarms,
            int maxHarqAttempts,
            List<UeConfig> ues) {
        this(carrier, downlink, pucch, layouts, srs, falseAlarms, maxHarqAttempts, ues, PuschConfig.DEFAULT, null);
    }

    /** A plain LTE cell with the default false-alarm rates and number of HARQ attempts. */
    public static CellConfig of(
            Carrier carrier, Downlink downlink, PucchConfig pucch, @Nullable SrsCellConfig srs, List<UeConfig> ues) {
        return new CellConfig(
                carrier, downlink, pucch, Layouts.LTE, srs, FalseAlarmRates.DEFAULT, DEFAULT_MAX_HARQ_ATTEMPTS, ues);
    }

    /** The same cell with other UEs. */
    public CellConfig withUes(List<UeConfig> others) {
        return withResources(pucch, layouts, srs, others);
    }

    /** The same cell with other layouts, which its UEs' indices must suit. */
    public CellConfig withLayouts(Layouts others) {
        return withResources(pucch, others, srs, ues);
    }

    /** The same cell with other control regions and UEs. */
    public CellConfig withResources(
            PucchConfig otherPucch, Layouts otherLayouts, @Nullable SrsCellConfig otherSrs, List<UeConfig> others) {
        return new CellConfig(
                carrier,
                downlink,
                otherPucch,
                otherLayouts,
                otherSrs,
                falseAlarms,
                maxHarqAttempts,
                others,
                pusch,
                prach);
    }

    /** The same cell with another PUSCH and PRACH. */
    public CellConfig withSharedChannels(PuschConfig otherPusch, @Nullable PrachConfig otherPrach) {
        return new CellConfig(
                carrier, downlink, pucch, layouts, srs, falseAlarms, maxHarqAttempts, ues, otherPusch, otherPrach);
    }

    public FrameStructure frame() {
        return FrameStructure.FDD;
    }

    /** The ACK resource, n-PUCCH(1), of an assignment whose PDCCH starts at a CCE. */
    public int ackResource(int cce) {
        return frame().ackResource(pucch, cce);
    }

    /** How this cell maps resource indices to channels. It is built anew, so keep it. */
    public PucchResources resources() {
        return layouts.resources(carrier.prefix(), pucch);
    }

    /** The CCEs of one downlink subframe. */
    public int cceCount() {
        return downlink.cceCount(carrier.prefix());
    }

    /** The UE of this RNTI. One that is not configured has ACKs and nothing else. */
    public UeConfig ue(int rnti) {
        UeConfig configured = find(rnti);
        return configured == null ? UeConfig.ackOnly(rnti) : configured;
    }

    /** Whether an RNTI is configured. */
    public boolean has(int rnti) {
        return find(rnti) != null;
    }

    private @Nullable UeConfig find(int rnti) {
        int low = 0;
        int high = ues.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ues.get(middle).rnti() < rnti) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < ues.size() && ues.get(low).rnti() == rnti ? ues.get(low) : null;
    }

    /** The highest lowest CCE whose ACK resource lies inside the band, or -1. It may be past {@link #cceCount}. */
    public int highestCce() {
        return frame().cceOf(pucch, CellCheck.countInBand(resources()::ack, carrier) - 1);
    }

    /** The ACK channel of each CCE that may be an assignment's lowest: it is in the band, not barred, and no UE's SR. */
    public Map<Integer, PucchChannel> ackChannels() {
        PucchResources resources = resources();
        Map<Integer, PucchChannel> channels = new HashMap<>();
        for (int cce = Math.min(cceCount() - 1, highestCce()); cce >= 0; cce--) {
            if (resources.allowsAck(ackResource(cce))) {
                channels.put(cce, resources.ack(ackResource(cce)));
            }
        }
        Set<PucchChannel> requests = new HashSet<>();
        for (UeConfig ue : ues) {
            if (ue.sr() != null) {
                requests.add(resources.sr(ue.sr().resourceIndex()));
            }
        }
        channels.values().removeAll(requests);
        return channels;
    }

    /** The RBs of the PUCCH region, at both edges together: up to the innermost of any CCE's ACK, SR or report. */
    public int controlRbs() {
        return controlRbs(ues);
    }

    int controlRbs(List<UeConfig> senders) {
        PucchResources resources = resources();
        int lastCce = Math.max(0, Math.min(cceCount() - 1, highestCce()));
        int innermost = resources.ack(ackResource(lastCce)).rbIndex();
        for (UeConfig ue : senders) {
            if (ue.sr() != null) {
                innermost = Math.max(
                        innermost, resources.sr(ue.sr().resourceIndex()).rbIndex());
            }
            if (ue.cqi() != null) {
                innermost = Math.max(
                        innermost, resources.report(ue.cqi().resourceIndex()).rbIndex());
            }
        }
        return innermost + 1;
    }

    /** The RBs that the PUCCH region takes at each edge, in one slot or the other. */
    public int controlEdgeRbs() {
        return (controlRbs() + 1) / 2;
    }

    /** The RNTIs of the UEs that have left by the time of a later configuration. */
    public List<Integer> rntisMissingFrom(CellConfig later) {
        return ues.stream().map(UeConfig::rnti).filter(rnti -> !later.has(rnti)).toList();
    }

    /** The RNTIs that leave or join by the time of a later configuration. State kept under them is an earlier UE's. */
    public List<Integer> rntisReassignedBy(CellConfig later) {
        return Stream.concat(rntisMissingFrom(later).stream(), later.rntisMissingFrom(this).stream())
                .toList();
    }

    /** What is legal here but unlikely to be meant, one sentence each. */
    public List<String> warnings() {
        return CellTimeline.of(this).warnings();
    }
}
