package io.cazac.phy.pucch;

import static io.cazac.phy.pucch.DelayBasis.VECTORS;
import static io.cazac.phy.pucch.RbSignal.MAX_BLOCKS;

import io.cazac.phy.internal.Decibels;

/** One thing that a UE may have sent, with all that the receiver works out about it. Instances are reused. */
final class Candidate implements PucchDetection {
    /** A signal this significant is taken into account for its neighbours and the noise, whatever the user's threshold. */
    private static final DetectionThreshold PRESENCE = new DetectionThreshold(0.01);

    private static final float CLEAR_MARGIN = 1.8f;

    final CandidateSlot[] slots;

    /** The channel that it is being received with. */
    final ChannelModel model = new ChannelModel();

    /** The channel as measured. */
    final ChannelModel seen = new ChannelModel();

    /** The despread channel along each basis vector, for each block. */
    final float[] channelRe = new float[MAX_BLOCKS * VECTORS];

    final float[] channelIm = new float[MAX_BLOCKS * VECTORS];

    /** The despread signal's energy in each block. */
    final float[] blockEnergy = new float[MAX_BLOCKS];

    UeTrack track;
    int message;

    /** Whether its signal is taken to be there, and is out of the residual. */
    boolean present;

    /** Whether another candidate is a reading of the same channel. */
    boolean rivalled;

    boolean dopplerSearched;
    float snr;

    private PucchFormat format;
    private DetectionThreshold threshold;
    private int messageBits;
    private boolean coded;
    private long channelKey;

    /** How far it stands above what noise and the neighbours would give, in standard deviations. */
    private float sigmas;

    private float margin;

    Candidate(CandidateSlot even, CandidateSlot odd, PucchFormat format, UeTrack track, DetectionThreshold threshold) {
        this.slots = new CandidateSlot[] {even, odd};
        this.format = format;
        this.track = track;
        this.threshold = threshold;
    }

    /** Starts on a transmission that the slots have begun on. */
    void begin(PucchFormat newFormat, UeTrack newTrack, DetectionThreshold newThreshold) {
        format = newFormat;
        track = newTrack;
        threshold = newThreshold;
        messageBits = format.reportBits() + format.ackBits();
        coded = format.reportBits() > 0;
        SlotCode code = format.channel().even();
        int shifts = (code.shift() * DelayBasis.SIZE + slots[1].shift) * 4 + code.quarterTurns();
        channelKey = (long) code.pilotCover() << 40 | (long) code.dataCover() << 16 | shifts << 1 | (coded ? 1 : 0);
        message = 0;
        snr = 0;
        present = false;
        rivalled = false;
        dopplerSearched = false;
        setSigmas(0);
    }

    /** Brings the slots' codes in line with the model, and that onto the steps of their tables. */
    void applyModel() {
        model.delayUs = DelayBasis.tabulated(model.delayUs);
        model.dopplerHz = DopplerRows.tabulated(model.dopplerHz);
        for (CandidateSlot slot : slots) {
            slot.basis = DelayBasis.at(slot.shift, model.delayUs);
        }
        setDoppler(model.dopplerHz);
        seen.copyFrom(model);
    }

    void setDoppler(float dopplerHz) {
        slots[0].setDoppler(dopplerHz);
        slots[1].setDoppler(dopplerHz);
    }

    /** Takes its signal to be there, at a frequency shift that a search found. */
    void moveTo(float dopplerHz, float leastVariation) {
        model.dopplerHz = dopplerHz;
        model.variation = Math.max(model.variation, leastVariation);
        dopplerSearched = true;
        present = true;
        setSigmas(sigmas);
    }

    void setSigmas(float measured) {
        sigmas = measured;
        margin = sigmas - PRESENCE.sigmas(messageBits, dopplerSearched);
    }

    /** Returns the least significance that would matter, to the user or to its neighbours. */
    float lowestBar() {
        return Math.min(threshold.sigmas(messageBits, false), PRESENCE.sigmas(messageBits, false));
    }

    /** Leaves it with no outputs, and so as silent as can be. */
    void dismiss() {
        slots[0].outputCount = 0;
        slots[1].outputCount = 0;
        setSigmas(Float.NEGATIVE_INFINITY);
    }

    /** Returns whether it is strong enough to count as a neighbour. */
    boolean audible() {
        return slots[0].power + slots[1].power > 0;
    }

    void setMessage(int decided) {
        message = decided;
        slots[0].setMessage(decided);
        slots[1].setMessage(decided);
    }

    int messageBits() {
        return messageBits;
    }

    boolean coded() {
        return coded;
    }

    /** Returns whether both are readings of one channel, so that they are rivals and not neighbours. */
    boolean sharesChannelWith(Candidate other) {
        return channelKey == other.channelKey;
    }

    @Override
    public PucchFormat format() {
        return format;
    }

    @Override
    public boolean detected() {
        return sigmas > threshold.sigmas(messageBits, dopplerSearched);
    }

    @Override
    public float margin() {
        return margin;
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
        return (float) Decibels.of(Math.max(snr, 1e-3f));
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
