package io.cazac.simulator.study;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.DetectionThreshold;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.PucchDetection;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchReceiver;
import io.cazac.phy.pucch.UeTrack;
import io.cazac.simulator.radio.Air;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.DelayProfile;
import io.cazac.simulator.radio.Link;
import io.cazac.simulator.radio.LinkSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** UEs that share a pair of RBs, heard by the cell's receiver. Each subframe draws their fades and their powers afresh. */
final class SharedRb {
    static final int ANTENNAS = 2;
    static final int BANDWIDTH_RBS = 50;

    /** What power control leaves: a UE is up to this much stronger than its least. */
    private static final double POWER_SPREAD_DB = 6;

    /** The receiver has up to this long to learn the UEs' delays and speeds before errors count. */
    private static final int WARM_UP_SUBFRAMES = 50;

    private static final int CELL_ID = 150;
    private static final int FIRST_RNTI = 70;
    private static final DetectionThreshold SR_THRESHOLD = new DetectionThreshold(0.001);
    private static final DetectionThreshold THRESHOLD = new DetectionThreshold(0.01);

    private final Effort effort;
    private final SplittableRandom random;
    private final Air air;
    private final PucchReceiver receiver;
    private final GridRegion region;
    private final List<Ue> ues = new ArrayList<>();

    SharedRb(CyclicPrefix prefix, List<Sender> senders, Effort effort) {
        this.effort = effort;
        random = new SplittableRandom(effort.seed());
        air = new Air(carrier(prefix), ANTENNAS, random.nextLong());
        receiver = new PucchReceiver(carrier(prefix));
        region = new GridRegion(BANDWIDTH_RBS, prefix, senders.get(0).channel().edgeRbs(), false);
        for (Sender sender : senders) {
            ues.add(new Ue(sender, FIRST_RNTI + ues.size()));
        }
    }

    static Carrier carrier(CyclicPrefix prefix) {
        return Carrier.of(CELL_ID, BANDWIDTH_RBS, prefix);
    }

    /** Returns the link of a UE that is on time, on the EVA channel. */
    static LinkSettings link(double speedKmh, double snrDb) {
        return new LinkSettings(new Channel.Fading(DelayProfile.EVA, Variable.dopplerHz(speedKmh), true), snrDb);
    }

    /** Returns each sender's errors. */
    List<Errors> run() {
        return run(nobody -> {});
    }

    /** Returns each sender's errors, when {@code intruders} add to every subframe what the receiver does not expect. */
    List<Errors> run(Consumer<Air> intruders) {
        int warmUp = Math.min(WARM_UP_SUBFRAMES, effort.subframes());
        for (int tti = 0; tti < warmUp + effort.subframes(); tti++) {
            List<Grid> grids = air.begin(tti, region);
            receiver.begin(tti);
            List<PucchDetection> detections = new ArrayList<>();
            for (Ue ue : ues) {
                ue.send();
                detections.add(receiver.expect(ue.format, ue.track, ue.sender.bits() == 0 ? SR_THRESHOLD : THRESHOLD));
            }
            intruders.accept(air);
            air.addNoise();
            receiver.receive(grids);
            for (int i = 0; i < ues.size(); i++) {
                if (detections.get(i).detected()) {
                    receiver.learn(detections.get(i));
                }
                if (tti >= warmUp) {
                    ues.get(i).score(detections.get(i));
                }
            }
        }
        return ues.stream().map(ue -> ue.errors).toList();
    }

    private final class Ue {
        private final Sender sender;
        private final PucchFormat format;
        private final Link link;
        private final UeTrack track = new UeTrack();
        private Errors errors = Errors.NONE;
        private boolean sent;
        private int report;
        private int ack;

        Ue(Sender sender, int rnti) {
            int reportBits = sender.channel().layout().payload() instanceof Payload.Coded ? sender.bits() : 0;
            this.sender = sender;
            this.format = new PucchFormat(sender.channel(), rnti, reportBits, sender.bits() - reportBits, false);
            this.link = new Link(sender.link(), random.nextLong());
        }

        void send() {
            sent = random.nextDouble() < sender.activity();
            report = random.nextInt(1 << format.reportBits());
            ack = random.nextInt(1 << format.ackBits());
            link.change(sender.link().withSnrDb(sender.link().snrDb() + POWER_SPREAD_DB * random.nextDouble()));
            if (sent) {
                air.sendPucch(link, format, report, ack);
            }
        }

        void score(PucchDetection heard) {
            errors = errors.plus(
                    sent
                            ? Errors.sent(!heard.detected() || heard.report() != report || heard.ack() != ack)
                            : Errors.silent(heard.detected()));
        }
    }
}
