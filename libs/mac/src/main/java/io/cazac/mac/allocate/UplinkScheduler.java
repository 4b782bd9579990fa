package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Periodicity;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.srs.SrsResource;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Tracks each UE's link, and issues commands, and grants whose PUSCH is not decoded. A subframe's time grows with its own UEs, not the cell's. */
final class UplinkScheduler {
    /** An SR does not say how much the UE has to send, so it gets the width that an SRS resolves. */
    static final int GRANT_RBS = SrsResource.SUBBAND_RBS;

    /** The best of several noisy SRS estimates is biased high, and is out of date. Our own choice. */
    private static final double MARGIN_DB = 2;

    private final boolean obeyed;
    private final Map<Integer, UeLink> links = new HashMap<>();

    /** The UEs that await a grant, longest first. */
    private final Set<Integer> requests = new LinkedHashSet<>();

    /** The UEs that may be due a command: those just heard, and those whose last command was not enough. */
    private final BitSet unsettled = new BitSet();

    /** Starts with no UEs. {@code obeyed} says whether they will get the commands. */
    UplinkScheduler(boolean obeyed) {
        this.obeyed = obeyed;
    }

    UeLink link(int rnti) {
        return links.computeIfAbsent(rnti, unheard -> UeLink.unheard());
    }

    boolean hasRequests() {
        return !requests.isEmpty();
    }

    boolean awaitsGrant(int rnti) {
        return requests.contains(rnti);
    }

    /** Hands the UEs that await a grant, longest first, to another scheduler. */
    List<Integer> takeRequests() {
        List<Integer> taken = List.copyOf(requests);
        requests.clear();
        return taken;
    }

    void forget(int rnti) {
        links.remove(rnti);
        requests.remove(rnti);
        unsettled.clear(rnti);
    }

    /** Takes a subframe's results, of the UEs that are {@code served}. */
    void heard(SubframeUci uci, CellConfig cell, IntPredicate served) {
        List<Uci> rows = uci.results();
        int end = 0;
        while (end < rows.size()) {
            int first = end;
            int rnti = rows.get(first).rnti();
            boolean asks = false;
            for (; end < rows.size() && rows.get(end).rnti() == rnti; end++) {
                asks |= rows.get(end).value() instanceof UciValue.Request request && request.positive();
            }
            if (served.test(rnti)) {
                link(rnti)
                        .heard(
                                uci.tti(),
                                rows.subList(first, end),
                                cell.carrier().bandwidthRbs(),
                                obeyed);
                unsettled.set(rnti);
                if (asks) {
                    requests.add(rnti);
                }
            }
        }
    }

    /** Adds the timing and power commands that are due. */
    void command(DecisionsBuilder builder) {
        for (int rnti = unsettled.nextSetBit(0); rnti >= 0; rnti = unsettled.nextSetBit(rnti + 1)) {
            LinkControl control = link(rnti).control();
            int steps = control.orderAdvance(builder.tti());
            int stepDb = control.orderPower(builder.tti(), builder.policy().targetSnrDb());
            if (steps != 0) {
                builder.add(new TimingAdvance(rnti, steps));
            }
            if (stepDb != 0) {
                builder.add(new PowerCommand(rnti, stepDb));
            }
            if (steps == 0 && stepDb == 0) {
                unsettled.clear(rnti);
            }
        }
    }

    /**
     * Adds a grant for each request that finds RBs and CCEs. The PUSCH is not decoded, so a UE that owes an ACK or an RI in that
     * subframe waits.
     *
     * @param edgeRbs what the PUCCH takes at each edge in that subframe
     */
    void grant(DecisionsBuilder builder, int edgeRbs) {
        FreeRbs free = new FreeRbs(builder, edgeRbs);
        int rbCount = Math.min(GRANT_RBS, free.count());
        for (Iterator<Integer> rntis = requests.iterator(); rntis.hasNext() && rbCount > 0; ) {
            int rnti = rntis.next();
            FreeRbs.Place place = free.best(link(rnti).band(), rbCount);
            if (place == null) {
                return;
            }
            UplinkGrant grant = builder.isBusy(rnti) || owesRank(builder, rnti) ? null : grant(builder, rnti, place);
            if (grant != null) {
                builder.add(grant);
                rntis.remove();
                free.take(grant);
            }
        }
    }

    private @Nullable UplinkGrant grant(DecisionsBuilder builder, int rnti, FreeRbs.Place place) {
        UeLink link = link(rnti);
        Pdcch.CceAllocation cces = builder.pdcch().forGrant(rnti, link.quality().aggregationLevel());
        if (cces == null && !obeyed) {
            // The capture's scheduler would have left room, had it known of this grant.
            cces = builder.pdcch().forGrant(rnti, 1);
        }
        if (cces == null) {
            return null;
        }
        int mcs = Mcs.uplink(link.puschSnrDb(place, obeyed) - MARGIN_DB);
        return new UplinkGrant(rnti, cces.cce(), cces.level(), place.firstRb(), place.rbCount(), mcs);
    }

    private static boolean owesRank(DecisionsBuilder builder, int rnti) {
        Periodicity ranks = builder.cell().ue(rnti).riOccasions();
        return ranks != null && ranks.includes(builder.puschTti());
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(links.size());
        for (Map.Entry<Integer, UeLink> link : new TreeMap<>(links).entrySet()) {
            out.writeChar(link.getKey());
            out.writeBoolean(unsettled.get(link.getKey()));
            link.getValue().writeTo(out);
        }
        out.writeInt(requests.size());
        for (int rnti : requests) {
            out.writeChar(rnti);
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            int rnti = in.readChar();
            if (in.readBoolean()) {
                unsettled.set(rnti);
            }
            links.put(rnti, UeLink.readFrom(in));
        }
        for (int left = in.readInt(); left > 0; left--) {
            requests.add((int) in.readChar());
        }
    }
}
