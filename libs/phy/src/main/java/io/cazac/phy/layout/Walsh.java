package io.cazac.phy.layout;

import io.cazac.phy.pucch.Cover;
import java.util.List;

/** The Walsh covers of length 4. */
final class Walsh {
    /** In the order of the Hadamard matrix. */
    static final List<Cover> ROWS = List.of(
            Cover.flat(4), Cover.ofSigns(1, -1, 1, -1), Cover.ofSigns(1, 1, -1, -1), Cover.ofSigns(1, -1, -1, 1));

    /** LTE's three and then the fourth. Covers two places apart stay orthogonal under a channel that changes linearly. */
    static final List<Cover> LTE_ORDER = List.of(ROWS.get(0), ROWS.get(1), ROWS.get(3), ROWS.get(2));

    private Walsh() {}
}
