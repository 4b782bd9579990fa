package io.cazac.simulator;

import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.pusch.TransportBlock;
import org.jspecify.annotations.Nullable;

/**
 * What a UE did with one grant: one row of pusch-truth.csv.
 *
 * @param attempt counted from 1, those that the UE missed included
 * @param block null if it sent nothing, and empty for a report alone
 */
public record SentPusch(
        PuschGrant grant, int attempt, @Nullable TransportBlock block) {}
