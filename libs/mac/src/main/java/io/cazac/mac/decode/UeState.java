package io.cazac.mac.decode;

import io.cazac.phy.pucch.UeTrack;
import java.nio.ByteBuffer;

/** What the decoder remembers of one UE. */
record UeState(UeTrack channel, RankTrack rank, SoundingTrack sounding) {
    static final int BYTES = UeTrack.BYTES + RankTrack.BYTES + SoundingTrack.BYTES;

    static UeState unheard() {
        return new UeState(new UeTrack(), new RankTrack(), new SoundingTrack());
    }

    void writeTo(ByteBuffer out) {
        channel.writeTo(out);
        rank.writeTo(out);
        sounding.writeTo(out);
    }

    static UeState readFrom(ByteBuffer in) {
        return new UeState(UeTrack.readFrom(in), RankTrack.readFrom(in), SoundingTrack.readFrom(in));
    }
}
