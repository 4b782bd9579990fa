package io.cazac.phy.pucch;

import io.cazac.phy.CyclicPrefix;
import java.util.List;

/**
 * A cell's map from resource indices to channels. An index that names no channel is refused with an {@link
 * IllegalArgumentException}; whether a channel lies inside the band is for the caller to check.
 */
public interface PucchResources {
    /** Returns LTE's map (TS 36.211 5.4.1, 5.4.2). */
    static PucchResources lte(CyclicPrefix prefix, PucchConfig config) {
        return new LteResources(prefix, config);
    }

    /** Returns the channel of an ACK resource, n-PUCCH(1). */
    PucchChannel ack(int index);

    /** Returns the channel of an sr-PUCCH-ResourceIndex. */
    PucchChannel sr(int index);

    /** Returns the channel of a cqi-PUCCH-ResourceIndex, n-PUCCH(2). */
    PucchChannel report(int index);

    /** Returns the number of cqi-PUCCH-ResourceIndex values, which count from 0. */
    int reportCount();

    /** Returns the SR resources that no ACK can fall on and that suit a UE at high Doppler, or any other UE, in rising order. */
    List<Integer> srIndices(boolean fast);

    /** Returns whether an assignment may have its ACK on this resource. LTE bars none. */
    default boolean allowsAck(int index) {
        return true;
    }
}
