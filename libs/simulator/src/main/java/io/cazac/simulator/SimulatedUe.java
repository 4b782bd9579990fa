package io.cazac.simulator;

import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.ReportLayout;
import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UciValue.Absent;
import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsUeConfig;
import io.cazac.simulator.radio.Air;
import io.cazac.simulator.radio.Arrival;
import io.cazac.simulator.radio.Link;
import java.util.List;
import java.util.Objects;

/** One UE: turns what it has to say into signals, and into the rows that a perfect receiver would write. */
public final class SimulatedUe {
    private static final Transmission SILENCE = new Transmission(Resource.NONE, 0, false, false);

    private final Link link;
    private Behaviour behaviour;
    private int reportedRank = 1;
    private boolean hasSounded;
    private int puschFirstRb;
    private int puschRbCount;

    SimulatedUe(Link link, Behaviour behaviour) {
        this.link = link;
        this.behaviour = behaviour;
    }

    /** Returns its link, which may be changed between subframes. */
    public Link link() {
        return link;
    }

    /** Replaces its random traffic. */
    public void behave(Behaviour other) {
        behaviour = other;
    }

    /** Gives its next PUSCH some RBs to fill. Without them, a PUSCH only keeps the UE off the PUCCH. */
    public void sendPusch(int firstRb, int rbCount) {
        puschFirstRb = firstRb;
        puschRbCount = rbCount;
    }

    void transmitPusch(Air air, boolean shortened) {
        air.sendDataOn(link, puschFirstRb, puschFirstRb + puschRbCount, shortened);
        puschRbCount = 0;
    }

    void transmit(UeOccasion occasion, CollisionRules rules, Air air, List<Uci> truth) {
        Intent wanted = behaviour.intend(occasion);
        Intent intent = wanted == null ? Intent.acknowledging(0) : wanted;
        Transmission sent =
                wanted == null ? SILENCE : rules.resolve(occasion, intent.heardAssignment(), intent.wantsSr());
        int ack = intent.ack() & ((1 << sent.ackBits()) - 1);
        int report = 0;
        if (occasion.assignment() != null) {
            truth.add(Uci.unmeasured(occasion.rnti(), UciKind.ACK, feedback(occasion, rules, sent, ack)));
        }
        if (occasion.sr()) {
            truth.add(
                    Uci.unmeasured(occasion.rnti(), UciKind.SR, new UciValue.Request(sent.resource() == Resource.SR)));
        }
        if (sent.resource() == Resource.REPORT) {
            ReportLayout layout = rules.reportLayout(occasion, reportedRank);
            report = pack(layout, intent);
            truth.addAll(layout.rows(occasion.rnti(), report, null));
        } else if (occasion.report() != null) {
            truth.add(Uci.unmeasured(
                    occasion.rnti(), occasion.report().uciKind(), occasion.pusch() ? Absent.PUSCH : Absent.DTX));
        }
        if (sent.resource() != Resource.NONE) {
            air.sendPucch(link, rules.format(occasion, sent, reportedRank), report, ack);
        }
        boolean reported = sent.resource() == Resource.REPORT || (occasion.pusch() && wanted != null);
        if (reported && occasion.report() == ReportKind.RI) {
            reportedRank = intent.rank();
        }
        if (occasion.srs() != null) {
            truth.add(sound(occasion, occasion.srs(), sent, air));
        }
    }

    private static UciValue feedback(UeOccasion occasion, CollisionRules rules, Transmission sent, int ack) {
        if (occasion.pusch()) {
            return Absent.PUSCH;
        }
        return sent.ackBits() > 0 || rules.readsAsNack(occasion, sent)
                ? new UciValue.Ack(occasion.codewords(), ack)
                : Absent.DTX;
    }

    private static int pack(ReportLayout layout, Intent intent) {
        if (layout instanceof ReportLayout.Wideband wideband) {
            int delta = intent.cqiDelta() & ((1 << wideband.deltaBits()) - 1);
            return wideband.pack(intent.cqi(), delta, intent.pmi() & ((1 << wideband.pmiBits()) - 1));
        }
        return ((ReportLayout.Rank) layout).pack(intent.rank());
    }

    private Uci sound(UeOccasion occasion, SrsResource resource, Transmission sent, Air air) {
        SrsUeConfig config = Objects.requireNonNull(occasion.ue().srs());
        boolean spent = hasSounded && !config.periodic();
        hasSounded = true;
        if (spent || !sent.sounds()) {
            return Uci.unmeasured(occasion.rnti(), UciKind.SRS, Absent.DTX);
        }
        Arrival arrival = air.sendSrs(link, resource);
        return new Uci(
                occasion.rnti(),
                UciKind.SRS,
                new UciValue.Band(resource.firstRb(), resource.rbCount()),
                new Measurement(arrival.snrDb(), arrival.timingUs(), link.shiftHz(occasion.tti()), false));
    }
}
