package io.cazac.mac.allocate;

import io.cazac.mac.pdu.BufferStatus;
import io.cazac.mac.pdu.MacElement;
import io.cazac.mac.pdu.PowerHeadroom;
import io.cazac.mac.pdu.UplinkPdu;
import io.cazac.mac.pusch.UplinkMcs;
import io.cazac.phy.internal.Decibels;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one UE's PUSCH has shown: the data that waits, the power that is left, and how well its MCS is chosen. */
final class UeUplink {
    /** An SDU's subheader, a short buffer status report and a power headroom report. */
    private static final int OVERHEAD_BYTES = 5;

    /** What an SR is taken to ask for, until a report says more. Our own choice, as are the outer loop's constants. */
    private static final int REQUEST_BYTES = 64;

    /** The share of first transmissions that the outer loop lets fail. */
    private static final double TARGET_ERROR_RATE = 0.1;

    private static final double FAILURE_STEP_DB = 0.5;
    private static final double SUCCESS_STEP_DB = FAILURE_STEP_DB * TARGET_ERROR_RATE / (1 - TARGET_ERROR_RATE);
    private static final double MAX_OFFSET_DB = 15;

    /** SNRs are for one antenna, and the MCS rule is cautious. With this, two antennas start near the target. */
    private static final double FIRST_OFFSET_DB = 4;

    // Places in the UE's stream of data, in bytes. A report is thus netted against the blocks granted since it was
    // made.
    private long grantedTo;
    private long reportedAt;
    private long wantedTo;

    /** The subframe of the latest new block. */
    private long latestTti = Long.MIN_VALUE;

    /** For a PUSCH of one RB. */
    private double headroomDb = Double.POSITIVE_INFINITY;

    private double offsetDb = FIRST_OFFSET_DB;

    static int payloadBytes(int mcs, int rbCount) {
        return UplinkMcs.blockBits(mcs, rbCount) / Byte.SIZE - OVERHEAD_BYTES;
    }

    /** The bytes for which it has no grant yet. */
    long waitingBytes() {
        return Math.max(0, wantedTo - grantedTo);
    }

    /** Notes that the UE may have unreported data in a subframe. A block that it has yet to send will report that. */
    void request(long tti) {
        if (latestTti <= tti) {
            wantedTo = Math.max(wantedTo, grantedTo + REQUEST_BYTES);
        }
    }

    /** Counts a new block's room against the data that waits. */
    UplinkBlock grant(UplinkGrant grant, long puschTti, boolean hasHighestMcs) {
        grantedTo += Math.max(1, payloadBytes(grant.mcs(), grant.rbCount()));
        latestTti = puschTti;
        return new UplinkBlock(grant, puschTti, puschTti, grantedTo, hasHighestMcs, UplinkBlock.State.UNDER_WAY);
    }

    /** Takes a block's reports, unless a later block's have come before them. */
    void heard(UplinkBlock block, UplinkPdu pdu) {
        if (block.grantedTo() < reportedAt) {
            return;
        }
        for (MacElement element : pdu.elements()) {
            if (element instanceof BufferStatus status) {
                reportedAt = block.grantedTo();
                wantedTo = reportedAt + status.maxBytes();
            } else if (element instanceof PowerHeadroom headroom) {
                headroomDb = headroom.db() + Decibels.of(block.grant().rbCount());
            }
        }
    }

    /** Steps the outer loop. It is at rest where the target share of first transmissions fails, or no MCS is higher. */
    void heardFirstAttempt(UplinkBlock block, boolean good) {
        offsetDb += !good ? -FAILURE_STEP_DB : block.hasHighestMcs() ? 0 : SUCCESS_STEP_DB;
        offsetDb = Math.max(-MAX_OFFSET_DB, Math.min(MAX_OFFSET_DB, offsetDb));
    }

    /** What the outer loop adds to the SNR that the MCS is chosen for. */
    double offsetDb() {
        return offsetDb;
    }

    /** By how much each RB of a PUSCH falls short of its power, as the UE has no more (TS 36.213 5.1.1.1). */
    double powerShortfallDb(int rbCount) {
        return Math.max(0, Decibels.of(rbCount) - headroomDb);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeLong(grantedTo);
        out.writeLong(reportedAt);
        out.writeLong(wantedTo);
        out.writeLong(latestTti);
        out.writeDouble(headroomDb);
        out.writeDouble(offsetDb);
    }

    static UeUplink readFrom(DataInput in) throws IOException {
        var uplink = new UeUplink();
        uplink.grantedTo = in.readLong();
        uplink.reportedAt = in.readLong();
        uplink.wantedTo = in.readLong();
        uplink.latestTti = in.readLong();
        uplink.headroomDb = in.readDouble();
        uplink.offsetDb = in.readDouble();
        return uplink;
    }
}
