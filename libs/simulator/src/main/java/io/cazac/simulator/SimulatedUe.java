package io.cazac.simulator;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.AckCodebook;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.ReportLayout;
import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.pusch.PuschControl;
import io.cazac.mac.pusch.PuschTransmission;
import io.cazac.mac.pusch.TransportBlock;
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
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One UE: turns what it has to say into signals, and into the rows that a perfect receiver would write. */
public final class SimulatedUe {
    private static final Transmission SILENCE = new Transmission(Resource.NONE, 0, false, false);

    private final Link link;
    private final BooleanSupplier grantMisses;
    private final PuschSender pusch;
    private Behaviour behaviour;
    private int reportedRank = 1;
    private boolean hasSounded;
    private boolean missesNextGrant;
    private int puschFirstRb;
    private int puschRbCount;

    SimulatedUe(Link link, Behaviour behaviour, BooleanSupplier grantMisses, long blockSeed) {
        this.pusch = new PuschSender(link, blockSeed);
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

    /**
     * Replaces its random MAC PDUs. The source is given a size in bytes, and is asked once for each block, when the UE first
     * sends it.
     */
    public void blocks(IntFunction<byte[]> source) {
        pusch.takeBlocksFrom(source);
    }

    /** Gives it a category with no 64QAM, where the cell's configuration does not say which it has. */
    public void limitTo16Qam() {
        pusch.limitTo16Qam();
    }

    /** Gives its next PUSCH that no grant describes some RBs to fill with noise. Without them, it only keeps off the PUCCH. */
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

    void transmitUndescribedPusch(Air air, boolean shortened) {
        air.sendDataOn(link, puschFirstRb, puschFirstRb + puschRbCount, shortened);
        puschRbCount = 0;
    }

    /** Sends what is due. {@code granted} is the form of the occasion's PUSCH, if that is described. */
    void transmit(UeOccasion planned, @Nullable PuschTransmission granted, Uplink uplink) {
        boolean missed = granted != null && missesGrant();
        UeOccasion occasion = missed ? planned.withoutPusch() : planned;
        Intent wanted = behaviour.intend(occasion);
        Transmission sent =
                wanted == null ? SILENCE : uplink.rules().resolve(occasion, wanted.heardAssignment(), wanted.wantsSr());
        TransportBlock block = null;
        if (granted != null && !missed && wanted != null) {
            block = pusch.send(granted, occasion, wanted, reportedRank, uplink);
        } else {
            sendPucch(
                    granted == null ? occasion : occasion.withoutPusch(),
                    wanted == null ? Intent.acknowledging(0) : wanted,
                    sent,
                    uplink);
        }
        if (granted != null) {
            uplink.pusch().add(new SentPusch(granted.grant(), granted.attempt(), block));
        }
        if (wanted != null && sendsPeriodicRi(occasion, sent, uplink.cell())) {
            reportedRank = wanted.rank();
        }
        if (occasion.srs() != null) {
            uplink.uci().add(sound(occasion, occasion.srs(), sent, uplink.air()));
        }
    }

    private static boolean sendsPeriodicRi(UeOccasion occasion, Transmission sent, CellConfig cell) {
        return occasion.report() == ReportKind.RI
                && (occasion.pusch()
                        ? PuschControl.of(cell, occasion).aperiodic() == null
                        : sent.resource() == Resource.REPORT);
    }

    private boolean missesGrant() {
        boolean missed = grantMisses.getAsBoolean() || missesNextGrant;
        missesNextGrant = false;
        return missed;
    }

    private void sendPucch(UeOccasion occasion, Intent intent, Transmission sent, Uplink uplink) {
        CollisionRules rules = uplink.rules();
        List<Uci> truth = uplink.uci();
        Absent absent = occasion.pusch() ? Absent.PUSCH : Absent.DTX;
        int ack = acknowledge(occasion, intent, sent, rules, absent, truth);
        int report = 0;
        if (occasion.sr()) {
            truth.add(
                    Uci.unmeasured(occasion.rnti(), UciKind.SR, new UciValue.Request(sent.resource() == Resource.SR)));
        }
        if (sent.resource() == Resource.REPORT) {
            ReportLayout layout = rules.reportLayout(occasion, reportedRank);
            report = intent.reportBits(layout);
            truth.addAll(layout.rows(occasion.rnti(), report, null));
        } else if (occasion.report() != null) {
            truth.add(Uci.unmeasured(occasion.rnti(), occasion.report().uciKind(), absent));
        }
        if (sent.resource() != Resource.NONE) {
            uplink.air().sendPucch(link, rules.format(occasion, sent, reportedRank), report, ack);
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
        int bits = sent.ackBits() == 0 ? 0 : intent.ackBits(codebook);
        boolean readable = sent.ackBits() > 0 || rules.readsAsNack(occasion, sent);
        truth.add(Uci.unmeasured(occasion.rnti(), UciKind.ACK, readable ? codebook.decode(bits) : absent));
        return bits;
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
