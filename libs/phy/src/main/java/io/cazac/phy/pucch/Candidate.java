package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.Rows.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;
import static io.cazac.phy.pucch.RbSignal.MAX_BLOCKS;

/** One thing that a UE may have sent, with all that the receiver works out about it. Instances are reused. */
final class Candidate implements PucchDetection {
    /** What is despread of each block: the output of each filter, and the first one's change over the slot. */
    static final int OUTPUTS = VECTORS + 1;

    /** A signal this significant is taken into account for its neighbours and the noise, whatever the user's threshold. */
    private static final DetectionThreshold PRESENCE = new DetectionThreshold(0.01);

    private static final float CLEAR_MARGIN = 1.8f;

    final CandidateSlot[] slots = {new CandidateSlot(), new CandidateSlot()};

    /** The channel that it is being received with. */
    final ChannelModel model = new ChannelModel();

    /** The channel as measured. */
    final ChannelModel seen = new ChannelModel();

    /** One row for each block and output. */
    final float[] outputs = new float[MAX_BLOCKS * OUTPUTS * WIDTH];

    /** Those rows, despread with the decided message. */
    final float[] despreadRe = new float[MAX_BLOCKS * OUTPUTS];

    final float[] despreadIm = new float[MAX_BLOCKS * OUTPUTS];

    /** The despread channel along each basis vector, for each block. */
    final float[] channelRe = new float[MAX_BLOCKS * VECTORS];

    final float[] channelIm = new float[MAX_BLOCKS * VECTORS];

    /** The despread signal's energy in each block. */
    final float[] blockEnergy = new float[MAX_BLOCKS];

    /** One over the noise of each block, kept for the soft bits. */
    final float[] inverseNoise = new float[MAX_BLOCKS];

    UeTrack track;
    int message;

    /** How far it stands above what noise and the neighbours would give, in standard deviations. */
    float sigmas;

    /** Whether its signal is taken to be there, and is out of the residual. */
    boolean present;

    boolean dopplerSearched;
    float snr;

    private PucchFormat format;
    private DetectionThreshold threshold;

    Candidate(PucchFormat format, UeTrack track, DetectionThreshold threshold) {
        this.format = format;
        this.track = track;
        this.threshold = threshold;
    }

    void begin(PucchFormat newFormat, UeTrack newTrack, DetectionThreshold newThreshold, int scrambling) {
        format = newFormat;
        track = newTrack;
        threshold = newThreshold;
        message = 0;
        sigmas = 0;
        snr = 0;
        present = false;
        dopplerSearched = false;
        for (int slot = 0; slot < 2; slot++) {
            slots[slot].begin(format, slot, scrambling);
        }
    }

    /** Brings the slots' codes in line with the model. */
    void applyModel() {
        for (CandidateSlot slot : slots) {
            slot.setDelay(model.delayUs);
            slot.setDoppler(model.dopplerHz);
        }
        seen.copyFrom(model);
    }

    void setMessage(int decided) {
        message = decided;
        slots[0].setMessage(decided);
        slots[1].setMessage(decided);
    }

    int messageBits() {
        return format.reportBits() + format.ackBits();
    }

    boolean coded() {
        return format.reportBits() > 0;
    }

    /** Returns whether both are readings of one channel, so that they are rivals and not neighbours. */
    boolean sharesChannelWith(Candidate other) {
        return slots[0].shift == other.slots[0].shift
                && slots[1].shift == other.slots[1].shift
                && format.channel().even().equals(other.format.channel().even())
                && coded() == other.coded();
    }

    @Override
    public PucchFormat format() {
        return format;
    }

    @Override
    public boolean detected() {
        return sigmas > threshold.sigmas(messageBits(), dopplerSearched);
    }

    @Override
    public float margin() {
        return sigmas - PRESENCE.sigmas(messageBits(), dopplerSearched);
    }

    @Override
    public boolean clear() {
        return margin() > CLEAR_MARGIN;
    }

    @Override
    public int report() {
        return message >> format.ackBits();
    }

    @Override
    public int ack() {
        return message & ((1 << format.ackBits()) - 1);
    }

    @Override
    public float snrDb() {
        return (float) (10 * StrictMath.log10(Math.max(snr, 1e-3f)));
    }

    @Override
    public float timingUs() {
        return seen.delayUs;
    }

    @Override
    public float dopplerHz() {
        return seen.dopplerHz;
    }
}
