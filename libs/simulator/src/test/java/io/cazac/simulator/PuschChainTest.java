package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.AperiodicReportMode;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.PuschUeConfig;
import io.cazac.mac.config.SrConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.decode.DecodedSubframe;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.BlockDecoder;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.TransportBlock;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.RbSet;
import io.cazac.phy.prach.PrachConfig;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pusch.BetaOffsets;
import io.cazac.phy.pusch.Hopping;
import io.cazac.phy.pusch.PuschConfig;
import io.cazac.phy.pusch.PuschConfig.HoppingMode;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsUeConfig;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.score.ErrorRate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The PUSCH from a simulated UE through both decoders. */
class PuschChainTest {
    private static final int RNTI = Cells.FIRST_RNTI;
    private static final long HARQ_TURN = 8;

    /** For each modulation, the code rates that leave room for the control fields, the extended prefix and SRS. */
    private static final int[][] MCS_RANGES = {{0, 8}, {11, 15}, {21, 22}};

    private record Results(SubframeUci uci, List<PuschResult> blocks) {}

    private record Decoders(CellDecoder control, BlockDecoder data) {
        Decoders(CellConfig cell) {
            this(new CellDecoder(cell), new BlockDecoder(cell.frame()));
        }

        Results receive(SimulatedSubframe<Grid> subframe) {
            DecodedSubframe decoded = control.receive(subframe.plan(), AntennaGrids.of(subframe.antennas()));
            return new Results(
                    decoded.uci(), data.decode(subframe.plan(), decoded.data()).results());
        }

        Decoders restored(CellConfig cell) {
            return new Decoders(
                    CellDecoder.restore(cell, control.snapshot()), BlockDecoder.restore(cell.frame(), data.snapshot()));
        }
    }

    @Test
    void everyBlockAndControlFieldOfRandomCellsIsRight() {
        Set<Object> seen = new HashSet<>();
        List<String> faults = new ArrayList<>();
        ErrorRate silences = ErrorRate.NONE;
        for (int seed = 0; seed < 24; seed++) {
            CellConfig cell = randomCell(seed);
            int[] mcs = MCS_RANGES[seed / 8];
            var simulator = new CellSimulator(
                    cell, busy(seed).antennas(1 + seed % 8).snrDb(35).mcs(mcs[0], mcs[1]));
            Decoders decoders = new Decoders(cell);
            for (int tti = 0; tti < 50; tti++) {
                SimulatedSubframe<Grid> subframe = simulator.next();
                Results results = decoders.receive(subframe);
                String where = "seed " + seed + ", TTI " + tti + ": ";
                assertThat(results.blocks).hasSameSizeAs(subframe.pusch());
                for (int i = 0; i < results.blocks.size(); i++) {
                    SentPusch sent = subframe.pusch().get(i);
                    PuschResult heard = results.blocks.get(i);
                    TransportBlock block = sent.block();
                    assertThat(heard.attempt()).isEqualTo(sent.attempt());
                    if (block == null) {
                        silences = silences.plus(heard.crc() != CrcResult.DTX);
                    } else if (!heard.sha256().equals(block.sha256())) {
                        faults.add(where + sent.grant() + " gave " + heard.crc());
                    }
                    note(sent, cell, seen);
                }
                for (Uci sent : subframe.truth().results()) {
                    Uci heard = results.uci.find(sent.rnti(), sent.kind());
                    boolean same = heard != null && text(heard).equals(text(sent));
                    if (sent.channel() == UplinkChannel.PUSCH && sent.value() == UciValue.Absent.DTX) {
                        silences = silences.plus(!same);
                    } else if (sent.channel() == UplinkChannel.PUSCH && !same) {
                        faults.add(where + sent + " gave " + heard);
                    }
                    if (sent.channel() == UplinkChannel.PUSCH && sent.kind() == UciKind.RI) {
                        seen.add("rank " + sent.value().text());
                    }
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(silences.trials()).isGreaterThan(200);
        assertThat(silences.exceeds(0.02)).as("%s", silences).isFalse();
        assertThat(seen)
                .contains((Object[]) Hopping.values())
                .contains((Object[]) AperiodicReportMode.values())
                .contains("rank 1", "rank 2", "rank 3", "rank 4", "report only", "adaptive", "attempt 4");
    }

    /** The category is not configured, so the decoder has to tell the modulation from the signal. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUeOfUnknownCategoryIsDecodedWhetherOrNotItHas64Qam(boolean has64Qam) {
        CellConfig cell = with64Qam(Cells.plain(25));
        var simulator =
                new CellSimulator(cell, new Scenario().channel(Channel.AWGN).snrDb(25));
        if (!has64Qam) {
            simulator.ue(RNTI).limitTo16Qam();
        }
        Decoders decoders = new Decoders(cell);

        for (int tti = 0; tti < 16; tti++) {
            int mcs = 21 + tti % (has64Qam ? 8 : 3);
            var subframe = simulator.next(plan(tti, new PuschGrant(RNTI, 5, 6, mcs, 0, true, 0)));
            assertThat(decoders.receive(subframe).blocks.get(0).block())
                    .as("MCS %d", mcs)
                    .isNotNull()
                    .isEqualTo(subframe.pusch().get(0).block());
        }
    }

    /** Both sides know the category, so a fault that they share would decode. The number of soft bits shows it. */
    @Test
    void theCategorySetsTheModulationAboveMcs20() {
        List<UeConfig> ues = IntStream.rangeClosed(4, 5)
                .mapToObj(category -> new UeConfig(
                        RNTI + category, 1, null, null, null, new PuschUeConfig(BetaOffsets.DEFAULT, null, category)))
                .toList();
        CellConfig cell = with64Qam(Cells.plain(25).withUes(ues));
        var plan = plan(
                0, new PuschGrant(RNTI + 4, 5, 5, 22, 0, true, 0), new PuschGrant(RNTI + 5, 10, 5, 22, 0, true, 0));
        var subframe =
                new CellSimulator(cell, new Scenario().channel(Channel.AWGN).snrDb(25)).next(plan);

        DecodedSubframe decoded = new CellDecoder(cell).receive(plan, AntennaGrids.of(subframe.antennas()));

        assertThat(decoded.data().transmissions().stream().map(sent -> sent.softBits().length))
                .containsExactly(4 * 60 * 12, 6 * 60 * 12);
        assertThat(new BlockDecoder(cell.frame()).decode(plan, decoded.data()).results())
                .allMatch(result -> result.crc() == CrcResult.OK);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void dataInPlaceOfAnAckIsReadAsOneWithinTheStatedRate(int snrDb) {
        CellConfig cell = Cells.plain(6);
        var simulator = new CellSimulator(
                cell,
                new Scenario().channel(Channel.parse("ETU70")).snrDb(snrDb).missedAssignments(1));
        var decoder = new CellDecoder(cell);
        ErrorRate falseAcks = ErrorRate.NONE;
        for (int tti = 0; tti < 4000; tti++) {
            var grant = new PuschGrant(RNTI, 2, 2, tti % 2 == 0 ? 5 : 15, 0, true, 0);
            var plan = withAck(tti, grant);
            falseAcks = falseAcks.plus(
                    acknowledges(decoder.decode(plan, simulator.next(plan).antennas())));
        }
        assertThat(falseAcks.rate()).isLessThanOrEqualTo(cell.falseAlarms().dtxToAck());
    }

    /** An ACK is then looked for on both channels, and the block in the noise. */
    @Test
    void aSilentUeGivesNoBlockAndFalseAcksWithinTheStatedRate() {
        CellConfig cell = Cells.plain(6);
        var simulator = new CellSimulator(cell, new Scenario().silence(1));
        Decoders decoders = new Decoders(cell);
        ErrorRate falseAcks = ErrorRate.NONE;
        ErrorRate detections = ErrorRate.NONE;
        PuschGrant grant = new PuschGrant(RNTI, 2, 1, 0, 0, true, 0);
        for (int tti = 0; tti < 20_000; tti++) {
            var plan = withAck(tti, tti / HARQ_TURN % 2 == 0 ? grant : grant.retransmission());
            Results results = decoders.receive(simulator.next(plan));
            falseAcks = falseAcks.plus(acknowledges(results.uci));
            detections = detections.plus(results.blocks.get(0).crc() != CrcResult.DTX);
            assertThat(results.blocks.get(0).block()).isNull();
        }
        assertThat(falseAcks.rate()).isLessThanOrEqualTo(cell.falseAlarms().dtxToAck());
        assertThat(detections.exceeds(0.001)).as("%s", detections).isFalse();
    }

    /** MCS 20 sends 3 bits in a symbol, and two antennas at 0 dB have room for 1.6. Two transmissions are at that limit. */
    @Test
    void combiningDecodesWhatNoSingleTransmissionCould() {
        CellConfig cell = Cells.plain(15);
        var simulator =
                new CellSimulator(cell, new Scenario().channel(Channel.AWGN).snrDb(0));
        Decoders decoders = new Decoders(cell);
        for (int block = 0; block < 10; block++) {
            PuschGrant grant = new PuschGrant(RNTI, 4, 6, 20, 0, true, 0);
            List<PuschResult> attempts = new ArrayList<>();
            for (int turn = 0; turn < 4; turn++, grant = grant.retransmission()) {
                attempts.addAll(decoders.receive(simulator.next(plan(HARQ_TURN * (4 * block + turn), grant))).blocks);
            }
            assertThat(attempts)
                    .extracting(PuschResult::crc)
                    .startsWith(CrcResult.FAIL)
                    .endsWith(CrcResult.OK);
            assertThat(attempts).filteredOn(attempt -> attempt.block() != null).hasSize(1);
        }
    }

    @Test
    void restoringBothDecodersInEverySubframeChangesNoResult() {
        CellConfig cell = randomCell(1);
        var simulator = new CellSimulator(
                cell,
                busy(1).channel(Channel.parse("EVA70")).snrDb(4).mcs(8, 28).retransmissions(0.9));
        Decoders steady = new Decoders(cell);
        Decoders restored = new Decoders(cell);
        int combined = 0;
        for (int tti = 0; tti < 120; tti++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            restored = restored.restored(cell);
            Results expected = steady.receive(subframe);
            assertThat(restored.receive(subframe)).isEqualTo(expected);
            combined += (int) expected.blocks.stream()
                    .filter(result -> result.attempt() > 1 && result.block() != null)
                    .count();
        }
        assertThat(combined).isGreaterThan(20);
    }

    @Test
    void aSuppliedBlockIsAskedForOnceAndSentAgain() {
        CellConfig cell = Cells.plain(15);
        var simulator = new CellSimulator(cell, new Scenario());
        List<Integer> sizes = new ArrayList<>();
        simulator.ue(RNTI).blocks(size -> {
            sizes.add(size);
            byte[] bytes = new byte[size];
            Arrays.fill(bytes, (byte) sizes.size());
            return bytes;
        });
        PuschGrant grant = new PuschGrant(RNTI, 4, 1, 5, 0, true, 0);

        var blocks = List.of(plan(0, grant), plan(1, grant), plan(HARQ_TURN, grant.retransmission())).stream()
                .map(plan -> String.valueOf(simulator.next(plan).pusch().get(0).block()))
                .toList();

        assertThat(sizes).containsExactly(9, 9);
        assertThat(blocks).containsExactly("01".repeat(9), "02".repeat(9), "01".repeat(9));
    }

    @Test
    void randomGrantsKeepOffThePucchThePrachAndEachOther() {
        CellConfig random = randomCell(2);
        CellConfig cell = random.withSharedChannels(random.pusch(), new PrachConfig(0, 14, false, 1, 10));
        int bandwidth = cell.carrier().bandwidthRbs();
        RbSet reserved = RbSet.range(0, cell.controlEdgeRbs())
                .union(RbSet.range(bandwidth - cell.controlEdgeRbs(), cell.controlEdgeRbs()))
                .union(RbSet.range(10, PrachConfig.RB_COUNT));
        var simulator = new CellSimulator(cell, busy(2).antennas(1));
        int grantedRbs = 0;
        for (int tti = 0; tti < 100; tti++) {
            RbSet taken = reserved;
            for (SentPusch sent : simulator.next().pusch()) {
                RbSet rbs = sent.grant().rbs(cell, tti, sent.attempt() - 1).toRbSet();
                assertThat(rbs.intersection(taken).isEmpty()).as("%s", sent).isTrue();
                taken = taken.union(rbs);
                grantedRbs += sent.grant().rbCount();
            }
        }
        assertThat(grantedRbs).isGreaterThan(100 * (bandwidth - reserved.size()) / 2);
    }

    private static void note(SentPusch sent, CellConfig cell, Set<Object> seen) {
        PuschGrant grant = sent.grant();
        if (sent.block() != null) {
            seen.add(grant.hopping());
            seen.add("attempt " + sent.attempt());
            seen.add(grant.isReportOnly() ? "report only" : grant.mcs() > PuschGrant.MAX_MCS ? "adaptive" : "");
            if (grant.cqiRequest()) {
                seen.add(Objects.requireNonNull(cell.ue(grant.rnti()).pusch().aperiodicReport()));
            }
        }
    }

    private static String text(Uci row) {
        return row.value().text() + " " + row.channel() + " " + row.detail();
    }

    private static SubframePlan plan(long tti, PuschGrant... grants) {
        return new SubframePlan(tti, List.of(), List.of(), List.of(grants));
    }

    private static SubframePlan withAck(long tti, PuschGrant grant) {
        return new SubframePlan(tti, List.of(new Assignment(tti - 4, RNTI, 0, 1, 0)), List.of(), List.of(grant));
    }

    private static boolean acknowledges(SubframeUci results) {
        return Objects.requireNonNull(results.find(RNTI, UciKind.ACK)).value() instanceof UciValue.Ack ack
                && ack.acknowledges(0);
    }

    private static CellConfig with64Qam(CellConfig cell) {
        return cell.withSharedChannels(new PuschConfig(true, 0, 1, HoppingMode.INTER_SUBFRAME, 0), null);
    }

    private static Scenario busy(int seed) {
        return new Scenario()
                .seed(seed)
                .channel(Channel.AWGN)
                .puschLoad(1)
                .missedGrants(0.1)
                .retransmissions(0.5)
                .aperiodicRequests(0.3)
                .hopping(0.5);
    }

    /** Eight UEs between them have every aperiodic mode, and every transmission mode with a rank. A lower ACK offset
     * can leave an ACK so few symbols that data would match them too often, and it then reads as DTX.
     */
    private static CellConfig randomCell(int seed) {
        var random = new SplittableRandom(seed);
        int bandwidth = List.of(15, 25, 50, 75, 100).get(seed % 5);
        int[] modes = {1, 2, 3, 3, 4, 4, 4, 6};
        String[] reports = {"RM20", "RM30", "RM20", "RM30", "RM12", "RM22", "RM31", "RM22"};
        List<UeConfig> ues = IntStream.range(0, modes.length)
                .mapToObj(i -> new UeConfig(
                        RNTI + i,
                        modes[i],
                        new SrConfig(i / 5, i % 5),
                        new CqiConfig(3 * (i / 5), 2 + i % 5, modes[i] == 3 || modes[i] == 4 ? 161 : null, true),
                        new SrsUeConfig(0, 0, 0, SrsUeConfig.configIndex(10, i), 0, 0, true),
                        new PuschUeConfig(
                                new BetaOffsets(random.nextInt(8, 11), random.nextInt(3, 9), random.nextInt(4, 9)),
                                AperiodicReportMode.valueOf(reports[i]),
                                i % 2 == 0 ? 5 : null)))
                .toList();
        var carrier = new Carrier(
                random.nextInt(504),
                bandwidth,
                seed % 3 == 2 ? CyclicPrefix.EXTENDED : CyclicPrefix.NORMAL,
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextInt(30));
        var pusch = new PuschConfig(
                true,
                random.nextInt(8),
                random.nextInt(1, 5),
                random.nextBoolean() ? HoppingMode.INTER_SUBFRAME : HoppingMode.INTRA_AND_INTER_SUBFRAME,
                random.nextInt(2, 8));
        return CellConfig.of(
                        carrier,
                        Downlink.of(random.nextBoolean() ? 2 : 4, bandwidth),
                        new PucchConfig(2, 1, 0, 2),
                        new SrsCellConfig(bandwidth < 25 ? 6 : 3, random.nextInt(2), true),
                        ues)
                .withSharedChannels(pusch, null);
    }
}
