package io.cazac.phy.pucch;

import java.nio.ByteBuffer;

/** What the receiver has learnt of one UE's channel. Keep one for each UE, and hand it in with each of its transmissions. */
public final class UeTrack {
    /** The size of what {@link #writeTo} writes. */
    public static final int BYTES = Long.BYTES + 2 * Integer.BYTES + 4 * Float.BYTES;

    /** The window of a UE that has not been heard: a little wider than ETU, the widest of the standard's profiles. */
    static final float WIDEST_SPREAD_US2 = 2f;

    static final float NARROWEST_SPREAD_US2 = 0.04f;
    static final float WIDEST_VARIATION = 0.05f;
    static final float LEAST_VARIATION = 0.0005f;

    /** About 200 km/h at 2 GHz, where the covers of one shift start to leak into each other. */
    private static final float FAST_SHIFT_HZ = 400;

    /** What a Doppler spread of 220 Hz gives. */
    private static final float FAST_VARIATION = 0.02f;

    /** A window opens again at this rate while its UE is silent: clocks drift, and timing advance steps. */
    private static final float SPREAD_US2_PER_TTI = 0.0005f;

    private static final int MEMORY = 12;

    private long lastTti;
    private int epoch;
    private int count;
    private float delayUs;
    private float spreadUs2 = WIDEST_SPREAD_US2;
    private float dopplerHz;
    private float variation = WIDEST_VARIATION;

    /** Returns whether the UE has been heard clearly at least once. */
    public boolean known() {
        return count > 0;
    }

    public float delayUs() {
        return delayUs;
    }

    public float dopplerHz() {
        return dopplerHz;
    }

    /** Returns whether its Doppler shift or spread is so high that it should not share a cyclic shift. */
    public boolean fast() {
        return count > 1 && (Math.abs(dopplerHz) > FAST_SHIFT_HZ || (count >= MEMORY && variation > FAST_VARIATION));
    }

    public void writeTo(ByteBuffer out) {
        out.putLong(lastTti).putInt(epoch).putInt(count);
        out.putFloat(delayUs).putFloat(spreadUs2).putFloat(dopplerHz).putFloat(variation);
    }

    /** Reads what {@link #writeTo} wrote. */
    public static UeTrack readFrom(ByteBuffer in) {
        var track = new UeTrack();
        track.lastTti = in.getLong();
        track.epoch = in.getInt();
        track.count = in.getInt();
        track.delayUs = in.getFloat();
        track.spreadUs2 = in.getFloat();
        track.dopplerHz = in.getFloat();
        track.variation = in.getFloat();
        return track;
    }

    /** Writes what to expect of the UE now. Until it has been heard, and after the cell's timing has jumped, that is the cell's delay. */
    void predict(long tti, CellDelay cell, ChannelModel model) {
        boolean current = known() && epoch == cell.epoch();
        float aged = spreadUs2 + SPREAD_US2_PER_TTI * (float) Math.abs(tti - lastTti);
        model.delayUs = current ? delayUs : cell.delayUs();
        model.spreadUs2 = current ? Math.min(aged, WIDEST_SPREAD_US2) : WIDEST_SPREAD_US2;
        model.dopplerHz = dopplerHz;
        model.variation = variation;
    }

    /** Moves toward what one clear transmission showed. */
    void learn(long tti, CellDelay cell, ChannelModel seen, boolean dopplerJumped) {
        if (epoch != cell.epoch()) {
            epoch = cell.epoch();
            count = 0;
        }
        count = Math.min(count + 1, MEMORY);
        float gain = 1f / count;
        float delayError = count == 1 ? 0 : seen.delayUs - delayUs;
        float dopplerError = seen.dopplerHz - dopplerHz;
        // The widths are taken about the prediction, so they open when the track falls behind.
        float spread = seen.spreadUs2 + delayError * delayError;
        float change = seen.variation + (count == 1 || dopplerJumped ? 0 : ChannelModel.variationOf(dopplerError));
        float widthGain = 1f / (count + 1);
        spreadUs2 = Math.max(
                spreadUs2 + widthGain * (Math.min(spread, 2 * WIDEST_SPREAD_US2) - spreadUs2), NARROWEST_SPREAD_US2);
        variation = Math.max(variation + widthGain * (change - variation), LEAST_VARIATION);
        delayUs += Math.max(gain, 0.2f) * (seen.delayUs - delayUs);
        // A train's shift can swing by 100 Hz in a subframe, so a fast UE's track has a short memory.
        dopplerHz +=
                (dopplerJumped ? 1 : Math.abs(dopplerHz) > FAST_SHIFT_HZ ? Math.max(gain, 0.6f) : Math.max(gain, 0.15f))
                        * dopplerError;
        lastTti = tti;
    }
}
