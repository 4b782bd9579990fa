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

    // PUSCH transmissions: all, and then by their outcome, but for those whose samples were lost.
    GRANTS,
    PUSCH_OK,
    PUSCH_FAILED,
    PUSCH_MISSED,

    // Transport blocks: those whose first attempt was heard, those that failed it, and those that came good at any.
    FIRST_ATTEMPTS,
    FIRST_FAILURES,
    BLOCKS,
    BYTES,

    // Each count is the denominator of the means of the sums after it.
    PUCCH_COUNT,
    SNR_DB,
    MEASUREMENT_COUNT,
    TIMING_US,
    DOPPLER_HZ,
    CQI_COUNT,
    CQI,
    PUSCH_COUNT,
    PUSCH_SNR_DB,
    MCS_COUNT,
    MCS
}
