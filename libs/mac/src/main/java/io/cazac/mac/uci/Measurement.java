package io.cazac.mac.uci;

import java.util.List;

/**
 * How a signal arrived. Every figure is finite.
 *
 * @param snrDb for each resource element and antenna
 * @param timingUs the power-weighted delay, positive when late
 * @param dopplerHz the UE's frequency shift, as tracked
 * @param fast whether the UE moves fast enough to need resources that withstand it
 * @param subbandSnrDb an SRS's SNR for each 4 RBs from its first; empty for the PUCCH
 */
public record Measurement(double snrDb, double timingUs, double dopplerHz, boolean fast, List<Double> subbandSnrDb) {
    public Measurement {
        subbandSnrDb = List.copyOf(subbandSnrDb);
        double sum = snrDb + timingUs + dopplerHz;
        for (double subband : subbandSnrDb) {
            sum += subband;
        }
        if (!Double.isFinite(sum)) {
            throw new IllegalArgumentException("a measurement is not finite: SNR " + snrDb + " dB " + subbandSnrDb
                    + ", timing " + timingUs + " us, Doppler " + dopplerHz + " Hz");
        }
    }

    /** A measurement without subbands. */
    public Measurement(double snrDb, double timingUs, double dopplerHz, boolean fast) {
        this(snrDb, timingUs, dopplerHz, fast, List.of());
    }
}
