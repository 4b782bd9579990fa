package io.cazac.simulator.loop;

import io.cazac.mac.allocate.PowerCommand;
import io.cazac.mac.allocate.TimingAdvance;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.internal.Decibels;
import io.cazac.simulator.Behaviour;
import io.cazac.simulator.Intent;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedUe;
import io.cazac.simulator.loop.UeGroup.Change;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.LinkSettings;
import io.cazac.simulator.radio.Seeds;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * One UE of a loop: it follows its group's settings, has traffic both ways, and applies commands. The downlink is not simulated: it
 * misses assignments and fails codewords by chance, and hears every grant and command.
 */
final class LoopUe implements Behaviour {
    private static final int PACKET_BYTES = 250;

    /** The reports wander this far from the UE's CQI. */
    private static final int MAX_CQI_OFFSET = 2;

    /** From this CQI on, a UE that can take two layers asks for them. */
    private static final int RANK_2_CQI = 10;

    private final UeRequest request;
    private final SimulatedUe ue;
    private final int maxRank;
    private final long joinTti;
    private final long leaveTti;

    // Separate streams, so that the allocator's choices change neither the UE's settings nor its traffic.
    private final SplittableRandom scenarioDraws;
    private final SplittableRandom traffic;
    private final SplittableRandom uciDraws;

    private final UplinkBuffer buffer;
    private final Map<Setting, Double> settings = new EnumMap<>(Setting.class);
    private final Map<Long, List<Runnable>> actionsByTti = new HashMap<>();
    private Channel channel;
    private double advanceUs;
    private double boostDb;
    private int cqiOffset;
    private long tti;
    private double meanSnrDb;

    /** The width of this subframe's described PUSCH, or 0. */
    private int grantedRbs;

    /** The greatest power, less what this subframe's PUSCH calls for. */
    private double puschHeadroomDb;

    LoopUe(UeRequest request, UeGroup group, SimulatedUe ue, int maxRank, long seed) {
        this.request = request;
        this.ue = ue;
        this.maxRank = maxRank;
        scenarioDraws = new SplittableRandom(Seeds.derive(seed, 0));
        traffic = new SplittableRandom(Seeds.derive(seed, 1));
        uciDraws = new SplittableRandom(Seeds.derive(seed, 2));
        buffer = new UplinkBuffer(Seeds.derive(seed, 3));
        ue.blocks(bytes -> buffer.nextPdu(bytes, tti, puschHeadroomDb));
        channel = ue.link().settings().channel();
        joinTti = group.join().tti().drawTti(scenarioDraws);
        leaveTti = group.leave() == null ? Long.MAX_VALUE : group.leave().drawTti(scenarioDraws);
        apply(group.join());
        group.changes().forEach(change -> at(change.tti().drawTti(scenarioDraws), () -> apply(change)));
    }

    UeRequest request() {
        return request;
    }

    long joinTti() {
        return joinTti;
    }

    long leaveTti() {
        return leaveTti;
    }

    void obey(TimingAdvance command, long sentTti) {
        at(sentTti + TimingAdvance.DELAY, () -> advanceUs += command.advanceUs());
    }

    /** At its greatest power, a UE does not add up further commands (TS 36.213 5.1.2.1). */
    void obey(PowerCommand command, long sentTti) {
        at(
                sentTti + PowerCommand.DELAY,
                () -> boostDb = Math.min(boostDb + command.stepDb(), get(Setting.HEADROOM_DB)));
    }

    /** A PUSCH that is not decoded is noise on the air, and is taken to carry all the data. */
    void obey(UplinkGrant grant) {
        if (grant.isDecoded()) {
            grantedRbs = grant.rbCount();
        } else {
            ue.sendPusch(grant.firstRb(), grant.rbCount());
            buffer.clear();
        }
    }

    /** Moves on to the next subframe, and sets the link for it. */
    void enter(long nextTti) {
        tti = nextTti;
        Objects.requireNonNullElse(actionsByTti.remove(tti), List.<Runnable>of())
                .forEach(Runnable::run);
        settings.put(Setting.TIMING_US, get(Setting.TIMING_US) + get(Setting.DRIFT_US_PER_S) / 1000);
        if (traffic.nextDouble() < get(Setting.REQUESTS_PER_S) / 1000) {
            buffer.add((int) get(Setting.REQUEST_BYTES), tti);
        }
        double usedDb = Math.min(boostDb, get(Setting.HEADROOM_DB));
        meanSnrDb = Math.min(get(Setting.SNR_DB) + usedDb, Scenario.MAX_SNR_DB);
        // Each RB of a PUSCH has the PUCCH's power, or its share of the greatest (TS 36.213 5.1.1.1).
        puschHeadroomDb = get(Setting.HEADROOM_DB) - usedDb - Decibels.of(Math.max(1, grantedRbs));
        grantedRbs = 0;
        ue.link()
                .change(new LinkSettings(
                        channel,
                        meanSnrDb + Math.min(0, puschHeadroomDb),
                        get(Setting.TIMING_US) - advanceUs,
                        get(Setting.FREQUENCY_HZ)));
    }

    /** Returns the downlink bytes that arrive for it in a subframe. */
    int drawData() {
        double packets = get(Setting.DOWNLINK_KBPS) / (Byte.SIZE * PACKET_BYTES);
        return PACKET_BYTES * (int) (packets + traffic.nextDouble());
    }

    LinkError error(double targetSnrDb) {
        return new LinkError(request.rnti(), ue.link().meanDelayUs(), meanSnrDb - targetSnrDb);
    }

    @Override
    public Intent intend(UeOccasion occasion) {
        int ack = Intent.drawAck(occasion.codewords(), get(Setting.NACKS), uciDraws);
        if (occasion.report() != null && occasion.report() != ReportKind.RI) {
            cqiOffset = Math.max(-MAX_CQI_OFFSET, Math.min(MAX_CQI_OFFSET, cqiOffset + uciDraws.nextInt(-1, 2)));
        }
        int cqi = (int) Math.max(0, Math.min(Setting.CQI.most, Math.rint(get(Setting.CQI)) + cqiOffset));
        return new Intent(
                uciDraws.nextDouble() >= get(Setting.MISSED_ASSIGNMENTS),
                ack,
                buffer.wantsGrant(tti),
                cqi,
                uciDraws.nextInt(2),
                uciDraws.nextInt(16),
                cqi >= RANK_2_CQI ? Math.min(2, maxRank) : 1);
    }

    private void apply(Change change) {
        change.settings().forEach((setting, range) -> settings.put(setting, range.draw(scenarioDraws)));
        if (change.channel() != null) {
            channel = Channel.placed(change.channel(), scenarioDraws.nextDouble());
        }
    }

    private void at(long dueTti, Runnable action) {
        actionsByTti.computeIfAbsent(dueTti, key -> new ArrayList<>()).add(action);
    }

    private double get(Setting setting) {
        return settings.getOrDefault(setting, setting.usual);
    }
}
