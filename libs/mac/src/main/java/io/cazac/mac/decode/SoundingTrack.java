package io.cazac.mac.decode;

import java.nio.ByteBuffer;

/** The delay of a UE's recent soundings, which places the window for its next. A UE may sound and send nothing else. */
final class SoundingTrack {
    static final int BYTES = 1 + Float.BYTES;

    private static final float GAIN = 0.3f;

    private boolean locked;
    private float delayUs;

    /** Returns whether the last sounding that was looked for was heard. */
    boolean locked() {
        return locked;
    }

    float delayUs() {
        return delayUs;
    }

    void heard(double timingUs) {
        delayUs += (locked ? GAIN : 1) * ((float) timingUs - delayUs);
        locked = true;
    }

    void missed() {
        locked = false;
    }

    void writeTo(ByteBuffer out) {
        out.put((byte) (locked ? 1 : 0)).putFloat(delayUs);
    }

    static SoundingTrack readFrom(ByteBuffer in) {
        var track = new SoundingTrack();
        track.locked = in.get() != 0;
        track.delayUs = in.getFloat();
        return track;
    }
}
