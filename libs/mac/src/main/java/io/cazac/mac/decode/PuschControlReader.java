package io.cazac.mac.decode;

import io.cazac.mac.occasion.AckCodebook;
import io.cazac.mac.pusch.PuschControl;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.FalseAlarmRates;
import io.cazac.phy.coding.ControlDecoder;
import io.cazac.phy.pusch.ControlSizes;
import io.cazac.phy.pusch.PuschReception;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the control fields of a PUSCH. The rank comes first, since it sets the report's length, and so
 * where the data starts (TS 36.212 5.2.2.8).
 */
final class PuschControlReader {
    private final PuschControl control;
    private final PuschReception reception;
    private final Measurement measurement;
    private final List<Uci> rows = new ArrayList<>();
    private final ControlSizes sizes;
    private final @Nullable Uci sentAck;
    private boolean reportHolds;

    /** Reads all the fields, and updates the rank of the UE's periodic reports if the PUSCH was detected. */
    PuschControlReader(
            PuschControl control, PuschReception reception, RankTrack periodicRank, FalseAlarmRates falseAlarms) {
        this.control = control;
        this.reception = reception;
        this.measurement = new Measurement(reception.snrDb(), reception.timingUs(), reception.frequencyHz(), false);
        int rank = rank(periodicRank);
        this.sizes = control.sizes(rank);
        double ceiling = falseAlarms.dtxToAck();
        this.sentAck = readAck(reception.detected() ? Thresholds.aimedRate(ceiling) : Thresholds.spareRate(ceiling));
        if (control.occasion().sr()) {
            add(UciKind.SR, new UciValue.Request(false), null);
        }
        if (control.hasCqi()) {
            readReport(rank);
        }
    }

    List<Uci> rows() {
        return rows;
    }

    /** Returns the ACK's row, or null if none was due or none was heard. */
    @Nullable
    Uci sentAck() {
        return sentAck;
    }

    Measurement measurement() {
        return measurement;
    }

    /** Returns whether there is a report, and it passes its CRC if it has one. */
    boolean reportHolds() {
        return reportHolds;
    }

    byte[] dataSoftBits() {
        return reception.dataSoftBits(sizes, sentAck != null);
    }

    /** Returns the rank that the report follows. */
    private int rank(RankTrack periodic) {
        if (control.hasRi()) {
            int rank = control.riLayout().rank(reception.ri(control.sizes(1)));
            add(UciKind.RI, new UciValue.Index(rank), measurement);
            if (control.aperiodic() == null && reception.detected()) {
                periodic.heardRi(rank, true);
            }
            return rank;
        }
        if (control.aperiodic() != null) {
            return 1;
        }
        if (!periodic.leavesLengthOpen(control.occasion())) {
            return periodic.rank();
        }
        float usual = reception.report(control.sizes(periodic.rank())).correlation();
        return reception.report(control.sizes(periodic.otherRank())).correlation() > usual
                ? periodic.otherRank()
                : periodic.rank();
    }

    private @Nullable Uci readAck(double falseAlarmRate) {
        AckCodebook feedback = control.occasion().feedback();
        if (feedback == null) {
            return null;
        }
        int bits = reception.ack(sizes, falseAlarmRate);
        boolean sent = bits >= 0;
        add(UciKind.ACK, sent ? feedback.decode(bits) : UciValue.Absent.DTX, sent ? measurement : null);
        return sent ? rows.get(rows.size() - 1) : null;
    }

    private void readReport(int rank) {
        ControlDecoder.Decoded report = reception.report(sizes);
        reportHolds = report.crcHolds();
        if (reportHolds) {
            rows.addAll(control.reportRows(rank, report.bits(), measurement));
        } else {
            add(UciKind.CQI, UciValue.Absent.DTX, null);
        }
    }

    private void add(UciKind kind, UciValue value, @Nullable Measurement seen) {
        rows.add(new Uci(control.occasion().rnti(), kind, value, seen, UplinkChannel.PUSCH, ""));
    }
}
