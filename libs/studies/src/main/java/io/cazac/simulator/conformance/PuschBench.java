package io.cazac.simulator.conformance;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.PuschUeConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.decode.DecodedSubframe;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.BlockDecoder;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframeSoftBits;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pusch.BetaOffsets;
import io.cazac.phy.pusch.PuschConfig;
import io.cazac.simulator.Intent;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedSubframe;
import io.cazac.simulator.SimulatedUe;
import io.cazac.simulator.conformance.PuschRequirement.Clause;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.LinkSettings;
import io.cazac.simulator.radio.Seeds;
import io.cazac.simulator.score.ErrorRate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One PUSCH test at one SNR: a simulated cell wired to new decoders, which are told the cell's configuration and the grants. One
 * HARQ process sends, since the others would do the same in other fades. An instance serves one thread.
 */
final class PuschBench {
    private static final int WANTED = 70;
    private static final int STATIONARY = 71;
    private static final int CELL_ID = 150;
    private static final int CATEGORY_WITH_64QAM = 5;
    private static final int MAX_ATTEMPTS = 4;
    private static final int TURN_MS = FrameStructure.FDD.uplinkHarqProcesses();

    /** One occasion in so many has data in place of its ACK. */
    private static final int SILENT_ONE_IN = 5;

    private final PuschRequirement requirement;
    private final Method method;
    private final SimulatedAir air;
    private final SimulatedUe ue;
    private final CellDecoder decoder;
    private final BlockDecoder blocks = new BlockDecoder(FrameStructure.FDD);
    private final PuschGrant newBlock;
    private final @Nullable MovingUe moving;
    private Share share = Share.NONE;
    private ErrorRate falseAlarms = ErrorRate.NONE;
    private long turns;

    PuschBench(PuschRequirement requirement, double snrDb, Method method) {
        this.requirement = requirement;
        this.method = method;
        CellConfig cell = cell(requirement);
        long seed = Seeds.derive(Seeds.derive(method.seed(), requirement.name().hashCode()), Math.round(100 * snrDb));
        air = SimulatedAir.of(cell, new Scenario().seed(seed).antennas(requirement.antennas()), method);
        decoder = new CellDecoder(cell);
        ue = air.simulator().ue(WANTED);
        ue.link().change(new LinkSettings(requirement.channel(), snrDb));
        air.simulator().ue(STATIONARY).link().change(new LinkSettings(Channel.AWGN, snrDb));
        moving = requirement.clause() == Clause.TIMING ? new MovingUe(requirement, method, TURN_MS) : null;
        int bandwidth = requirement.bandwidthRbs();
        int rbs = requirement.frc().rbCount(bandwidth);
        int firstRb = (bandwidth - (moving == null ? rbs : 2 * rbs)) / 2;
        newBlock = new PuschGrant(WANTED, firstRb, rbs, requirement.frc().mcs(bandwidth), 0, true, 0);
    }

    /** Returns the fewest subframes that say anything: a train has to pass a mast, and a moving UE to swing both ways. */
    long leastSubframes() {
        if (requirement.channel() instanceof Channel.Train train) {
            return Math.round(3600 * train.mastSpacingM() / train.speedKmh() / TURN_MS);
        }
        if (moving != null) {
            return moving.periodTurns();
        }
        return requirement.clause() == Clause.ACK ? 700 : 100;
    }

    /** Runs on until at least this many subframes have been sent in all, and returns the share that got through. */
    Share runTo(long subframes) {
        while (turns < subframes) {
            if (requirement.clause() == Clause.ACK) {
                sendAck();
            } else {
                sendBlocks();
            }
        }
        return share;
    }

    /** Returns the occasions on which data was read as an ACK. */
    ErrorRate falseAlarms() {
        return falseAlarms;
    }

    /**
     * Sends blocks through one fade, for as long as the longest block takes. With one block to a fade, a deep fade would last
     * four times as long as a peak, and the throughput would come out too low.
     */
    private void sendBlocks() {
        nextFade();
        long start = turns;
        int delivered = 0;
        while (turns - start < MAX_ATTEMPTS) {
            PuschGrant grant = newBlock;
            for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, grant = grant.retransmission()) {
                if (delivers(grant)) {
                    delivered++;
                    break;
                }
            }
        }
        share = share.plus(delivered, (int) (turns - start));
    }

    private boolean delivers(PuschGrant grant) {
        List<PuschGrant> grants = new ArrayList<>(List.of(grant));
        if (moving != null) {
            ue.link().change(ue.link().settings().withTimingUs(moving.timingUs(turns)));
            grants.add(new PuschGrant(
                    STATIONARY, grant.firstRb() + grant.rbCount(), grant.rbCount(), grant.mcs(), 0, true, 0));
        }
        var plan = new SubframePlan(TURN_MS * turns++, List.of(), List.of(), grants);
        SimulatedSubframe<Grid> subframe = air.next(plan);
        DecodedSubframe decoded = decoder.receive(plan, AntennaGrids.of(subframe.antennas()));
        var wanted =
                new SubframeSoftBits(plan.tti(), decoded.data().transmissions().subList(0, 1));
        PuschResult result = blocks.decode(plan, wanted).results().get(0);
        if (moving != null && result.measurement() != null) {
            moving.measured(result.measurement().timingUs());
        }
        return result.block() != null
                && result.block().equals(subframe.pusch().get(0).block());
    }

    private void sendAck() {
        nextFade();
        long tti = turns++;
        boolean silent = turns % SILENT_ONE_IN == 0;
        ue.behave(occasion -> silent ? Intent.reporting(0) : Intent.acknowledging(1));
        var assignment = new Assignment(FrameStructure.FDD.schedulingTti(tti), WANTED, 0, 1, 0);
        var plan = new SubframePlan(tti, List.of(assignment), List.of(), List.of(newBlock));
        Uci row = decoder.decode(plan, air.next(plan).antennas()).find(WANTED, UciKind.ACK);
        boolean heard = Objects.requireNonNull(row).value() instanceof UciValue.Ack ack && ack.acknowledges(0);
        if (silent) {
            falseAlarms = falseAlarms.plus(heard);
        } else {
            share = share.plus(heard ? 1 : 0, 1);
        }
    }

    private void nextFade() {
        if (!method.continuousFading()) {
            ue.link().redrawFade();
        }
    }

    /** The downlink is the narrowest, so that the control region is too. The ACK's offsets are those of Table 8.2.4.1-1. */
    private static CellConfig cell(PuschRequirement requirement) {
        BetaOffsets usual = BetaOffsets.DEFAULT;
        var offsets =
                new BetaOffsets(requirement.frc() == ReferenceChannel.A3_1 ? 8 : 5, usual.riIndex(), usual.cqiIndex());
        var wanted = new UeConfig(WANTED, 1, null, null, null, new PuschUeConfig(offsets, null, CATEGORY_WITH_64QAM));
        return CellConfig.of(
                        Carrier.of(
                                CELL_ID,
                                requirement.bandwidthRbs(),
                                requirement.frc().prefix()),
                        Downlink.of(1, 6),
                        new PucchConfig(2, 0, 0, 0),
                        null,
                        List.of(wanted))
                .withSharedChannels(new PuschConfig(true, 0, 1, PuschConfig.HoppingMode.INTER_SUBFRAME, 0), null);
    }
}
