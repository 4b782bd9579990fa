package io.cazac.mac.uci;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All the results of one subframe.
 *
 * @param results kept in the order of uci.csv: by RNTI, then by kind
 */
public record SubframeUci(long tti, List<Uci> results) {
    private static final Comparator<Uci> ORDER =
            Comparator.comparingInt(Uci::rnti).thenComparing(Uci::kind);

    public SubframeUci {
        Uci[] sorted = results.toArray(Uci[]::new);
        Arrays.sort(sorted, ORDER);
        results = List.of(sorted);
    }

    /** One UE's result of one kind, or null if it had no such occasion. */
    public @Nullable Uci find(int rnti, UciKind kind) {
        int place = Collections.binarySearch(results, Uci.unmeasured(rnti, kind, UciValue.Absent.DTX), ORDER);
        return place < 0 ? null : results.get(place);
    }
}
