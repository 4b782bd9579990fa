package io.cazac.mac.allocate;

/**
 * Leave to send on the PUSCH, four subframes later.
 *
 * @param cce the lowest CCE of its PDCCH
 * @param aggregationLevel the CCEs of its PDCCH: 1, 2, 4 or 8
 * @param mcs I-MCS of TS 36.213 Table 8.6.1-1, 0 to 20
 */
public record UplinkGrant(int rnti, int cce, int aggregationLevel, int firstRb, int rbCount, int mcs) {}
