package io.cazac.phy.pusch;

import java.nio.ByteBuffer;

/** What the receiver has learnt of one UE's channel from its PUSCHs. Keep one for each UE, and hand it in with each of them. */
public final class PuschTrack {
    /** The size of what {@link #writeTo} writes. */
    public static final int BYTES = Long.BYTES + Float.BYTES;

    private long lastTti;
    private float frequencyHz;

    public void writeTo(ByteBuffer out) {
        out.putLong(lastTti).putFloat(frequencyHz);
    }

    /** Reads what {@link #writeTo} wrote. */
    public static PuschTrack readFrom(ByteBuffer in) {
        var track = new PuschTrack();
        track.lastTti = in.getLong();
        track.frequencyHz = in.getFloat();
        return track;
    }
}
