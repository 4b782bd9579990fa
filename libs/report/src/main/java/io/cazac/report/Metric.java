package io.cazac.report;

/** What is added up for each UE in each bin of time. */
enum Metric {
    // Codewords, by their feedback and by their HARQ action.
    ACK,
    NACK,
    DTX,
    RETRANSMITTED,
    DROPPED,

    // Occasions on which a UE must send: all but those of an SR.
    EXPECTED,
    HEARD,

    REQUESTS,

    // Each count is the denominator of the means of the sums after it.
    PUCCH_COUNT,
    SNR_DB,
    MEASUREMENT_COUNT,
    TIMING_US,
    DOPPLER_HZ,
    CQI_COUNT,
    CQI
}
