package io.cazac.phy.pucch;

/** The receiver's answer for one expected transmission. It holds from {@link PucchReceiver#receive} to the next {@link PucchReceiver#begin}. */
public interface PucchDetection {
    PucchFormat format();

    /** Returns whether it cleared its threshold. The message and the measurements mean something only if it did. */
    boolean detected();

    /**
     * Returns how far it stands above what noise and its neighbours reach 1 time in 100, in standard deviations. Of several
     * things that one UE may have sent, the one with the greatest margin is the likeliest.
     */
    float margin();

    /** Returns whether the margin leaves no doubt. */
    boolean clear();

    /** Returns the report's bits, the first as the most significant. */
    int report();

    /** Returns 1 for each ACK and 0 for each NACK, codeword 0 as the most significant. */
    int ack();

    /** Returns the SNR for each resource element and antenna. */
    float snrDb();

    /** Returns the power-weighted delay, positive when late. */
    float timingUs();

    float dopplerHz();
}
