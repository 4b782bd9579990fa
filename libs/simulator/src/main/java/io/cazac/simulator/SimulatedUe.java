package io.cazac.simulator;

import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.AckCodebook;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.PuschGrant;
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
import java.util.function.BooleanSupplier;

/** One UE: turns what it has to say into signals, and into the rows that a perfect receiver would write. */
public final class SimulatedUe {
    private static final Transmission SILENCE = new Transmission(Resource.NONE, 0, false, false);

    private final Link link;
    private final BooleanSupplier grantMisses;
    private Behaviour behaviour;
    private int reportedRank = 1;
    private boolean hasSounded;
    private boolean missesNextGrant;
    private boolean missedGrant;
    private int puschFirstRb;
    private int puschRbCount;

    SimulatedUe(Link link, Behaviour behaviour, BooleanSupplier grantMisses) {
        this.grantMisses = grantMisses;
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

    /** Gives its next PUSCH some RBs to fill. Without them or a described grant, a PUSCH only keeps the UE off the PUCCH. */
    public void sendPusch(int firstRb, int rbCount) {
        puschFirstRb = firstRb;
        puschRbCount = rbCount;
    }

    /** Makes it miss the next grant that a plan describes, so that it answers on the PUCCH. */
    public void missNextGrant() {
        missesNextGrant = true;
    }

    /** A mode with one layer has rank 1, and a new single-shot SRS is sent once more (TS 36.213 8.2). */
    void reconfigure(UeConfig before, UeConfig after) {
        if (!after.multiplexesLayers()) {
            reportedRank = 1;
        }
        if (!Objects.equals(before.srs(), after.srs())) {
            hasSounded = false;
        }
    }

    /** Comes before the other steps of the PUSCH's subframe. */
    void receiveGrant(PuschGrant grant) {
        missedGrant = grantMisses.getAsBoolean() || missesNextGrant;
        missesNextGrant = false;
        sendPusch(grant.firstRb(), missedGrant ? 0 : grant.rbCount());
    }

    void transmitPusch(Air air, boolean shortened) {
        air.sendDataOn(link, puschFirstRb, puschFirstRb + puschRbCount, shortened);
        puschRbCount = 0;
        missedGrant = false;
    }

    void transmit(UeOccasion planned, CollisionRules rules, Air air, List<Uci> truth) {
        UeOccasion occasion = missedGrant ? planned.withoutPusch() : planned;
        Intent wanted = behaviour.intend(occasion);
        Intent intent = wanted == null ? Intent.acknowledging(0) : wanted;
        Transmission sent =
                wanted == null ? SILENCE : rules.resolve(occasion, intent.heardAssignment(), intent.wantsSr());
        // Only a signal on the PUCCH shows a receiver that the grant was missed.
        Absent absent = planned.pusch() && sent.resource() == Resource.NONE ? Absent.PUSCH : Absent.DTX;
        int ack = acknowledge(occasion, intent, sent, rules, absent, truth);
        int report = 0;
        if (occasion.sr()) {
            truth.add(
                    Uci.unmeasured(occasion.rnti(), UciKind.SR, new UciValue.Request(sent.resource() == Resource.SR)));
        }
        if (sent.resource() == Resource.REPORT) {
            ReportLayout layout = rules.reportLayout(occasion, reportedRank);
            report = pack(layout, intent);
            truth.addAll(layout.rows(occasion.rnti(), report, null));
        } else if (occasion.report() != null) {
            truth.add(Uci.unmeasured(occasion.rnti(), occasion.report().uciKind(), absent));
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

    /** Adds the row of the feedback, if any is due, and returns the bits that the signal carries. */
    private static int acknowledge(
            UeOccasion occasion,
            Intent intent,
            Transmission sent,
            CollisionRules rules,
            Absent absent,
            List<Uci> truth) {
        AckCodebook codebook = occasion.feedback();
        if (codebook == null) {
            return 0;
        }
        int outcomes = intent.ack() & ((1 << codebook.codewords()) - 1);
        int bits = sent.ackBits() == 0 ? 0 : codebook.encode(new UciValue.Ack(codebook.codewords(), outcomes));
        boolean readable = sent.ackBits() > 0 || rules.readsAsNack(occasion, sent);
        truth.add(Uci.unmeasured(occasion.rnti(), UciKind.ACK, readable ? codebook.decode(bits) : absent));
        return bits;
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
