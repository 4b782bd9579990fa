package io.cazac.phy.layout;

import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Builds the covers of ES 2 638 177. The patent's "cyclic shifts in time" of a CAZAC sequence are the rows of a DFT matrix
 * times one chirp, which despreading removes, so we use the rows.
 */
final class OnOffLayouts {
    static final List<Cover> DFT_3 = Cover.dft(3);

    /** The two Walsh covers that stay orthogonal under a linear change of the channel, with or without a gap in the middle. */
    static final List<Cover> STEADY_WALSH_PAIR = List.of(Walsh.LTE_ORDER.get(0), Walsh.LTE_ORDER.get(2));

    private OnOffLayouts() {}

    /** Returns covers of {@code length} symbols that start again to fill the slot. A block sent twice counts half each time. */
    static SlotLayout spread(String name, int length, int symbolCount) {
        List<Cover> covers = Cover.dft(length).stream()
                .map(row -> cover(symbolCount, symbol -> row.turns(symbol % length)))
                .toList();
        return layout(name, covers, symbol -> symbol % length < symbolCount - length ? 0.5 : 1);
    }

    /**
     * Returns a slot in two parts: DFT covers on {@code length} symbols from {@code first}, and {@code others} on the rest. The
     * shorter part limits their number, and the extra cover, a sign on the DFT part, doubles it again. That sign is orthogonal
     * only if both parts weigh the same, so the longer one is weighted down.
     */
    static SlotLayout split(String name, int first, int length, List<Cover> others) {
        int otherLength = others.get(0).length();
        int shorter = Math.min(length, otherLength);
        List<Cover> covers = new ArrayList<>();
        for (double signTurns : new double[] {0, 0.5}) {
            for (int k = 0; k < shorter; k++) {
                Cover row = Cover.dft(length).get(k);
                Cover other = others.get(k);
                covers.add(cover(length + otherLength, symbol -> {
                    if (symbol < first) {
                        return other.turns(symbol);
                    }
                    return symbol < first + length
                            ? row.turns(symbol - first) + signTurns
                            : other.turns(symbol - length);
                }));
            }
        }
        return layout(
                name,
                covers,
                symbol -> (double) shorter / (symbol >= first && symbol < first + length ? length : otherLength));
    }

    private static Cover cover(int length, IntToDoubleFunction turns) {
        return Cover.ofTurns(IntStream.range(0, length).mapToDouble(turns).toArray());
    }

    private static SlotLayout layout(String name, List<Cover> covers, IntToDoubleFunction weight) {
        int symbolCount = covers.get(0).length();
        List<Double> weights =
                IntStream.range(0, symbolCount).mapToDouble(weight).boxed().toList();
        return new SlotLayout(name, symbolCount, List.of(), List.of(), covers, List.of(), new Payload.OnOff(), weights);
    }
}
