package io.cazac.mac.allocate;

import static java.util.Objects.requireNonNull;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.HarqRouter;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.pdu.BufferStatus;
import io.cazac.mac.pdu.MacElement;
import io.cazac.mac.pdu.PowerHeadroom;
import io.cazac.mac.pdu.UplinkPdu;
import io.cazac.mac.plan.UeRequest;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.pusch.TransportBlock;
import io.cazac.mac.pusch.UplinkMcs;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.srs.SrsResource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** UEs that obey an allocator, with noisy measurements in place of a radio. */
final class ToyCell {
    static final int DELAY = 4;

    /** Below this SNR, nothing is heard. */
    private static final double FLOOR_DB = -12;

    final List<Step> steps = new ArrayList<>();
    Allocator allocator;

    private final Map<Integer, Ue> ues = new HashMap<>();
    private final Random random = new Random(1);
    private final int delay;
    private final boolean decodesPusch;
    private final Map<List<Integer>, TransportBlock> blocks = new HashMap<>();
    private final HarqRouter router;
    private Occasions occasions;

    /** A cell whose PUSCH is not decoded. */
    ToyCell(CellConfig cell) {
        this(cell, DELAY, false);
    }

    ToyCell(CellConfig cell, int delay, boolean decodesPusch) {
        this.delay = delay;
        this.decodesPusch = decodesPusch;
        allocator = new Allocator(cell, delay);
        router = new HarqRouter(cell);
        occasions = new Occasions(cell);
    }

    Ue ue(int rnti) {
        return ues.computeIfAbsent(rnti, unknown -> new Ue());
    }

    Decisions join(List<UeRequest> joins) {
        return step(new UeEvents(steps.size(), joins, List.of(), List.of(), null));
    }

    Decisions leave(int rnti) {
        return step(new UeEvents(steps.size(), List.of(), List.of(rnti), List.of(), null));
    }

    Decisions set(Policy policy) {
        return step(new UeEvents(steps.size(), List.of(), List.of(), List.of(), policy));
    }

    /** Queues this much for every UE. */
    Decisions send(int bytes) {
        List<UeEvents.Data> data = allocator.cell().ues().stream()
                .map(ue -> new UeEvents.Data(ue.rnti(), bytes))
                .toList();
        return step(new UeEvents(steps.size(), List.of(), List.of(), data, null));
    }

    void run(int subframes) {
        IntStream.range(0, subframes).forEach(i -> step(UeEvents.none(steps.size())));
    }

    List<Decisions> decisions() {
        return steps.stream().map(Step::decisions).toList();
    }

    List<DownlinkAssignment> assignments() {
        return steps.stream()
                .flatMap(step -> step.decisions.assignments().stream())
                .toList();
    }

    List<UplinkGrant> grants() {
        return steps.stream().flatMap(step -> step.decisions.grants().stream()).toList();
    }

    private Decisions step(UeEvents events) {
        int tti = steps.size();
        sentIn(tti - TimingAdvance.DELAY)
                .advances()
                .forEach(applyCommand -> ue(applyCommand.rnti()).timingUs -= applyCommand.advanceUs());
        sentIn(tti - PowerCommand.DELAY)
                .powerCommands()
                .forEach(applyCommand -> ue(applyCommand.rnti()).snrDb += applyCommand.stepDb());
        Decisions inForce = sentIn(tti - Assignment.FEEDBACK_DELAY);
        if (inForce.cell() != null) {
            occasions = new Occasions(inForce.cell());
            router.reconfigure(inForce.cell());
        }
        SubframePlan plan = inForce.plan();
        List<Uci> rows = new ArrayList<>();
        for (UeOccasion occasion : occasions.at(plan)) {
            occasion.kinds().forEach(kind -> rows.add(hear(occasion, kind)));
        }
        SubframeUci uci = new SubframeUci(tti, rows);
        SubframeHarq harq = router.route(plan, uci);
        Decisions decisions = decodesPusch
                ? allocator.decide(
                        uci,
                        harq,
                        new SubframePusch(
                                tti,
                                inForce.grants().stream()
                                        .map(grant -> send(tti, grant))
                                        .toList()),
                        events)
                : allocator.decide(uci, harq, events);
        steps.add(new Step(plan, uci, harq, decisions, allocator.cell()));
        return decisions;
    }

    private PuschResult send(int tti, UplinkGrant grant) {
        Ue ue = ue(grant.rnti());
        List<Integer> process = List.of(grant.rnti(), tti % 8);
        int bytes = UplinkMcs.blockBits(grant.mcs(), grant.rbCount()) / Byte.SIZE;
        if (grant.attempt() == 1) {
            ue.uplinkBytes = Math.max(0, ue.uplinkBytes - Math.max(0, bytes - 5));
            List<MacElement> reports = List.of(
                    new BufferStatus.OneGroup(0, BufferStatus.Size.of(ue.uplinkBytes), false),
                    PowerHeadroom.of(ue.headroomDb - 10 * Math.log10(grant.rbCount())));
            blocks.put(process, new TransportBlock(UplinkPdu.build(reports.subList(0, Math.min(2, bytes / 2)), bytes)));
        }
        boolean good = grant.attempt() >= ue.attemptsNeeded
                && (grant.attempt() > 1 || grant.mcs() <= ue.borneMcs)
                && random.nextDouble() >= ue.nackRate;
        return new PuschResult(
                grant.described(),
                grant.attempt(),
                good ? CrcResult.OK : ue.failure,
                bytes,
                "",
                good ? blocks.get(process) : null,
                null);
    }

    private Decisions sentIn(int tti) {
        return tti >= delay
                ? steps.get(tti - delay).decisions
                : new Decisions(tti - delay, tti, List.of(), List.of(), List.of(), List.of(), List.of(), null);
    }

    private Uci hear(UeOccasion occasion, UciKind kind) {
        Ue ue = ue(occasion.rnti());
        boolean audible = ue.snrDb > FLOOR_DB
                && (kind == UciKind.SRS || !occasion.pusch() || (decodesPusch && kind != UciKind.SR));
        if (kind == UciKind.SR && !(audible && random.nextDouble() < ue.srRate)) {
            return Uci.unmeasured(occasion.rnti(), kind, new UciValue.Request(false));
        }
        if (!audible || (kind == UciKind.ACK && random.nextDouble() < ue.missRate)) {
            return Uci.unmeasured(
                    occasion.rnti(), kind, occasion.pusch() ? UciValue.Absent.PUSCH : UciValue.Absent.DTX);
        }
        if (kind == UciKind.SRS) {
            return sound(occasion.rnti(), ue, requireNonNull(occasion.srs()));
        }
        UciValue value = switch (kind) {
            case ACK -> {
                int bits = (ack(ue) << 1) | ack(ue);
                yield new UciValue.Ack(occasion.codewords(), bits >> (2 - occasion.codewords()));
            }
            case SR -> new UciValue.Request(true);
            default -> new UciValue.Index(kind == UciKind.RI ? ue.rank : ue.cqi);
        };
        double snrDb = ue.snrDb + 2 * random.nextGaussian();
        return new Uci(
                occasion.rnti(),
                kind,
                value,
                new Measurement(snrDb, ue.timingUs + 0.4 * random.nextGaussian(), 0, ue.fast));
    }

    private int ack(Ue ue) {
        return random.nextDouble() < ue.nackRate ? 0 : 1;
    }

    private static Uci sound(int rnti, Ue ue, SrsResource band) {
        List<Double> subbands = IntStream.range(0, band.subbandCount())
                .mapToObj(i -> ue.srsSnrDb + (band.firstRb() + 4 * i == ue.bestRb ? 10 : 0))
                .toList();
        return new Uci(
                rnti,
                UciKind.SRS,
                new UciValue.Band(band.firstRb(), band.rbCount()),
                new Measurement(ue.srsSnrDb, ue.timingUs, 0, false, subbands));
    }

    /** One uplink subframe, the decisions on it, and the configuration that those go by. */
    record Step(SubframePlan plan, SubframeUci uci, SubframeHarq harq, Decisions decisions, CellConfig cell) {}

    static final class Ue {
        double timingUs;
        double snrDb = Policy.DEFAULT.targetSnrDb();
        double srsSnrDb = 3;

        /** Where the subband starts that is 10 dB better than the rest. */
        int bestRb = -1;

        int cqi = 9;
        int rank = 1;
        double nackRate;
        double missRate;
        double srRate;
        boolean fast;
        int uplinkBytes;

        /** For one RB. */
        double headroomDb = 30;

        /** A first transmission above this fails. */
        int borneMcs = 28;

        int attemptsNeeded = 1;
        CrcResult failure = CrcResult.FAIL;
    }
}
