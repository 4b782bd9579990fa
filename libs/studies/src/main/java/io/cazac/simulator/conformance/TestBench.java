package io.cazac.simulator.conformance;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.Carrier;
import io.cazac.phy.FalseAlarmRates;
import io.cazac.phy.Grid;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.simulator.CellSimulator;
import io.cazac.simulator.Intent;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedSubframe;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.LinkSettings;
import io.cazac.simulator.radio.Seeds;
import io.cazac.simulator.score.ErrorRate;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One test at one SNR: a simulated cell wired to a new decoder, which is told the cell's configuration and nothing else. Every
 * trial counts, from the decoder's first subframe on. An instance serves one thread.
 */
public final class TestBench {
    /** The UEs of TS 36.104 Table A.9-1. The first is the wanted one, and the only one in the other tests. */
    private static final List<TestUe> TEST_UES =
            List.of(new TestUe(70, 2, 0), new TestUe(71, 1, 0), new TestUe(72, 7, -3), new TestUe(73, 14, 3));

    private static final int WANTED = TEST_UES.get(0).rnti();
    private static final int CELL_ID = 150;

    /** A report in every other subframe, the most that LTE allows. */
    private static final CqiConfig REPORTS = new CqiConfig(0, 0, null, false);

    /** The share of DTX occasions. They are mixed in so that false alarms are counted while the receiver tracks the UE. */
    private static final double SILENT_SHARE = 0.2;

    private final Procedure procedure;
    private final List<TestUe> ues;
    private final SimulatedAir air;
    private final CellDecoder decoder;
    private final SplittableRandom random;
    private ErrorRate errors = ErrorRate.NONE;
    private ErrorRate falseAlarms = ErrorRate.NONE;
    private long tti;

    private record TestUe(int rnti, int resource, double gainDb) {}

    public TestBench(Requirement requirement, double snrDb, Method method) {
        procedure = requirement.procedure();
        ues = procedure == Procedure.MULTI_USER_ACK ? TEST_UES : TEST_UES.subList(0, 1);
        long seed = Seeds.derive(Seeds.derive(method.seed(), requirement.name().hashCode()), Math.round(100 * snrDb));
        random = new SplittableRandom(seed);
        CellConfig cell = cell(requirement);
        decoder = new CellDecoder(cell);

        Scenario scenario = new Scenario().seed(seed).antennas(requirement.antennas());
        air = SimulatedAir.of(cell, scenario, method);
        CellSimulator simulator = air.simulator();
        Channel channel = new Channel.Fading(
                requirement.channel().profile(), requirement.channel().dopplerHz(), !method.continuousFading());
        for (TestUe ue : ues) {
            simulator.ue(ue.rnti()).link().change(new LinkSettings(channel, snrDb + ue.gainDb()));
            simulator.ue(ue.rnti()).behave(occasion -> Intent.acknowledging(random.nextInt(2)));
        }
        simulator.ue(WANTED).behave(occasion -> {
            if (procedure != Procedure.FORCED_REPORT && random.nextDouble() < SILENT_SHARE) {
                return null;
            }
            return procedure.isReport() ? Intent.reporting(random.nextInt(16)) : Intent.acknowledging(1);
        });
    }

    /** Runs on until the wanted UE has sent this many times in all. */
    public TestBench runTo(long trials) {
        while (errors.trials() < trials) {
            SimulatedSubframe<Grid> subframe = air.next(nextPlan());
            UciKind kind = procedure.isReport() ? UciKind.CQI : UciKind.ACK;
            count(
                    subframe.truth().find(WANTED, kind),
                    decoder.decode(subframe.plan(), subframe.antennas()).find(WANTED, kind));
        }
        return this;
    }

    /** Returns the ACKs that were missed, or the reports that were missed or wrong. */
    public ErrorRate errors() {
        return errors;
    }

    /** Returns the silent occasions that were read as an ACK or a report. As in the standard, a false NACK is no error. */
    public ErrorRate falseAlarms() {
        return falseAlarms;
    }

    private void count(@Nullable Uci sentRow, @Nullable Uci decodedRow) {
        UciValue sent = Objects.requireNonNull(sentRow).value();
        UciValue decoded = Objects.requireNonNull(decodedRow).value();
        if (sent == UciValue.Absent.DTX) {
            boolean alarm = decoded instanceof UciValue.Ack ack ? ack.acknowledges(0) : decoded != UciValue.Absent.DTX;
            falseAlarms = falseAlarms.plus(alarm);
        } else {
            errors = errors.plus(!decoded.equals(sent));
        }
    }

    private SubframePlan nextPlan() {
        if (procedure.isReport()) {
            tti += REPORTS.occasions().periodMs();
            return SubframePlan.empty(tti);
        }
        tti++;
        List<Assignment> assignments = ues.stream()
                .map(ue -> new Assignment(FrameStructure.FDD.schedulingTti(tti), ue.rnti(), ue.resource(), 1, 0))
                .toList();
        return new SubframePlan(tti, assignments, List.of());
    }

    /** CCE n has resource n. The downlink is the narrowest, so that no idle RB of ACKs has to be simulated. */
    private static CellConfig cell(Requirement requirement) {
        boolean reports = requirement.procedure().isReport();
        FalseAlarmRates usual = FalseAlarmRates.DEFAULT;
        return new CellConfig(
                Carrier.of(CELL_ID, requirement.bandwidthRbs(), requirement.prefix()),
                Downlink.of(1, 6),
                new PucchConfig(2, reports ? 1 : 0, 0, 0),
                Layouts.LTE,
                null,
                requirement.procedure() == Procedure.FORCED_REPORT
                        ? new FalseAlarmRates(usual.dtxToAck(), usual.sr(), 1, usual.srs())
                        : usual,
                CellConfig.DEFAULT_MAX_HARQ_ATTEMPTS,
                List.of(new UeConfig(WANTED, 1, null, reports ? REPORTS : null, null)));
    }
}
