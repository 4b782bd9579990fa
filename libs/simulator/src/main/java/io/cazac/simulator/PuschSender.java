package io.cazac.simulator;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.AckCodebook;
import io.cazac.mac.occasion.AperiodicReportLayout;
import io.cazac.mac.occasion.ReportLayout;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.pusch.PuschControl;
import io.cazac.mac.pusch.PuschTransmission;
import io.cazac.mac.pusch.TransportBlock;
import io.cazac.mac.pusch.UplinkMcs;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.pusch.ControlSizes;
import io.cazac.phy.pusch.PuschFormat;
import io.cazac.simulator.radio.Link;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** The PUSCH of one UE: its blocks, which it keeps for retransmissions, and the control fields that ride with them. */
final class PuschSender {
    private static final TransportBlock NO_BLOCK = new TransportBlock(new byte[0]);

    /** A last subheader, whose SDU takes the rest of the PDU, for the first data bearer (TS 36.321 6.2.1). */
    private static final byte DATA_SUBHEADER = 3;

    private final Link link;
    private final SplittableRandom random;
    private final Map<Integer, KeptBlock> blocksByProcess = new HashMap<>();
    private IntFunction<byte[]> source = this::randomPdu;
    private int maxModulationBits = UplinkMcs.modulationBits(28, true);

    private record KeptBlock(long firstTti, TransportBlock block) {}

    PuschSender(Link link, long seed) {
        this.link = link;
        this.random = new SplittableRandom(seed);
    }

    void takeBlocksFrom(IntFunction<byte[]> other) {
        source = other;
    }

    void limitTo16Qam() {
        maxModulationBits = UplinkMcs.modulationBits(28, false);
    }

    /**
     * Sends a PUSCH, adds the truth of its control fields, and returns its block.
     *
     * @param periodicRank that of the UE's last periodic RI
     */
    TransportBlock send(
            PuschTransmission transmission, UeOccasion occasion, Intent intent, int periodicRank, Uplink uplink) {
        PuschControl control = PuschControl.of(uplink.cell(), occasion);
        int rank = control.hasRi() ? intent.rank() : control.aperiodic() == null ? periodicRank : 1;
        ControlSizes due = control.sizes(rank);
        // A UE that saw no assignment leaves data in the ACK's place.
        ControlSizes sizes = intent.heardAssignment()
                ? due
                : new ControlSizes(0, due.riBits(), due.reportBits(), due.rankOneReportBits());
        int ack = acknowledge(occasion, intent, uplink);
        int ri = control.hasRi() ? control.riLayout().pack(rank) : 0;
        byte[] report = report(control, intent, rank);
        if (occasion.sr()) {
            uplink.uci().add(row(occasion, UciKind.SR, new UciValue.Request(false)));
        }
        if (control.hasCqi()) {
            uplink.uci().addAll(control.reportRows(rank, report, null));
        }
        if (control.hasRi()) {
            uplink.uci().add(row(occasion, UciKind.RI, new UciValue.Index(rank)));
        }
        PuschFormat granted = transmission.format();
        PuschFormat format = granted.withModulationBits(Math.min(granted.modulationBits(), maxModulationBits));
        TransportBlock block = block(transmission, uplink.cell());
        int version = transmission.grant().redundancyVersion();
        uplink.air()
                .sendPusch(
                        link,
                        uplink.cell().pusch(),
                        format.rbs(),
                        (transmitter, grid) -> transmitter.transmit(
                                format, sizes, ack, ri, report, block.bytes(), version, occasion.tti(), grid));
        return block;
    }

    private TransportBlock block(PuschTransmission transmission, CellConfig cell) {
        int size = transmission.format().blockBits() / Byte.SIZE;
        if (size == 0) {
            return NO_BLOCK;
        }
        int process = cell.frame().uplinkHarqProcess(transmission.firstTti());
        KeptBlock kept = blocksByProcess.get(process);
        if (kept == null || kept.firstTti != transmission.firstTti() || kept.block.size() != size) {
            kept = new KeptBlock(transmission.firstTti(), new TransportBlock(source.apply(size)));
            if (kept.block.size() != size) {
                throw new IllegalArgumentException(
                        "a block of " + kept.block.size() + " bytes was supplied for a grant of " + size);
            }
            blocksByProcess.put(process, kept);
        }
        return kept.block;
    }

    private byte[] randomPdu(int size) {
        byte[] pdu = new byte[size];
        random.nextBytes(pdu);
        pdu[0] = DATA_SUBHEADER;
        return pdu;
    }

    private static int acknowledge(UeOccasion occasion, Intent intent, Uplink uplink) {
        AckCodebook codebook = occasion.feedback();
        if (codebook == null) {
            return 0;
        }
        int bits = intent.heardAssignment() ? intent.ackBits(codebook) : 0;
        UciValue value = intent.heardAssignment() ? codebook.decode(bits) : UciValue.Absent.DTX;
        uplink.uci().add(row(occasion, UciKind.ACK, value));
        return bits;
    }

    /** Returns the report with a bit in each byte. The fields of an aperiodic one that the intent lacks are random. */
    private byte[] report(PuschControl control, Intent intent, int rank) {
        byte[] bits = new byte[control.sizes(rank).reportBits()];
        if (control.aperiodic() == null) {
            int ports = control.downlink().antennaPorts();
            put(intent.reportBits(ReportLayout.wideband(control.occasion().ue(), ports, rank)), bits, 0, bits.length);
            return bits;
        }
        int at = 0;
        for (var field : AperiodicReportLayout.of(control.aperiodic(), control.downlink(), rank)
                .fields()) {
            long value = switch (field.name()) {
                case "cqi" -> intent.cqi();
                case "pmi" -> intent.pmi();
                // Only the lower half of its values are sure to stand for a choice of subbands.
                case "position" -> random.nextLong(1L << (field.bits() - 1));
                default -> random.nextLong();
            };
            put(value, bits, at, field.bits());
            at += field.bits();
        }
        return bits;
    }

    private static void put(long value, byte[] bits, int from, int count) {
        for (int i = 0; i < count; i++) {
            bits[from + i] = (byte) (value >>> (count - 1 - i) & 1);
        }
    }

    private static Uci row(UeOccasion occasion, UciKind kind, UciValue value) {
        return Uci.unmeasured(occasion.rnti(), kind, value).on(UplinkChannel.PUSCH);
    }
}
