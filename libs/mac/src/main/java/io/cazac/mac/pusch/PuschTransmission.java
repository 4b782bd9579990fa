package io.cazac.mac.pusch;

import io.cazac.mac.occasion.PuschGrant;
import io.cazac.phy.pusch.PuschFormat;

/**
 * The form of one PUSCH, and its place in its HARQ process: all that the UE and the base station both know beforehand.
 *
 * @param firstTti the subframe of the block's first transmission
 * @param attempt counted from 1
 */
public record PuschTransmission(PuschGrant grant, PuschFormat format, long firstTti, int attempt) {}
