package io.cazac.mac.allocate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The transport block that an uplink HARQ process holds, until it is good or given up.
 *
 * @param grant of its latest transmission, which is in {@code latestTti}
 * @param grantedTo the bytes that its UE has been granted, up to and with this block
 * @param hasHighestMcs whether no SNR would have given it a higher MCS
 */
record UplinkBlock(
        UplinkGrant grant, long firstTti, long latestTti, long grantedTo, boolean hasHighestMcs, State state) {
    /** What is known of the latest transmission. Snapshots hold the names. */
    enum State {
        UNDER_WAY,
        FAILED,
        /** Nothing was received, so the UE may have missed its grant. */
        UNHEARD
    }

    UplinkBlock withState(State next) {
        return new UplinkBlock(grant, firstTti, latestTti, grantedTo, hasHighestMcs, next);
    }

    /** Returns it with one more transmission. That has the next redundancy version, unless the last went unheard. */
    UplinkBlock repeated(long tti, int firstRb, Pdcch.CceAllocation cces) {
        int version = state == State.UNHEARD
                ? grant.redundancyVersion()
                : grant.described().retransmission().redundancyVersion();
        var next = new UplinkGrant(
                grant.rnti(),
                cces.cce(),
                cces.level(),
                firstRb,
                grant.rbCount(),
                grant.mcs(),
                version,
                grant.attempt() + 1);
        return new UplinkBlock(next, firstTti, tti, grantedTo, hasHighestMcs, State.UNDER_WAY);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeChar(grant.rnti());
        out.writeShort(grant.cce());
        out.writeByte(grant.aggregationLevel());
        out.writeByte(grant.firstRb());
        out.writeByte(grant.rbCount());
        out.writeByte(grant.mcs());
        out.writeByte(grant.redundancyVersion());
        out.writeByte(grant.attempt());
        out.writeLong(firstTti);
        out.writeLong(latestTti);
        out.writeLong(grantedTo);
        out.writeBoolean(hasHighestMcs);
        out.writeUTF(state.name());
    }

    static UplinkBlock readFrom(DataInput in) throws IOException {
        var grant = new UplinkGrant(
                in.readChar(),
                in.readShort(),
                in.readByte(),
                in.readByte(),
                in.readByte(),
                in.readByte(),
                in.readByte(),
                in.readByte());
        return new UplinkBlock(
                grant, in.readLong(), in.readLong(), in.readLong(), in.readBoolean(), State.valueOf(in.readUTF()));
    }
}
