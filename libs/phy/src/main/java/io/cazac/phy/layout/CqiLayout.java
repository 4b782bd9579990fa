package io.cazac.phy.layout;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.BlockCode;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.SlotLayout;
import java.util.List;

/** The CQI structures of US 8,767,872 that LTE did not adopt. All code ACK bits together with the report (figure 7). */
public enum CqiLayout {
    /** Figure 4: seven symbols, with pilots on 2 and 4. */
    PILOTS_2_4(CyclicPrefix.NORMAL, "cqi-pilots-2-4", List.of(2, 4), BlockCode.LTE),

    /** Six symbols, with pilots on 1 and 4. That leaves 16 coded bits, for a payload of up to 11. */
    TWO_PILOTS(CyclicPrefix.EXTENDED, "cqi-two-pilots", List.of(1, 4), sixteenBitCode()),

    /** Six symbols, with a pilot on 2. The patent's other choice, symbol 3, is LTE's format 2. */
    ONE_PILOT(CyclicPrefix.EXTENDED, "cqi-one-pilot", List.of(2), BlockCode.LTE);

    private final CyclicPrefix prefix;

    @SuppressWarnings("ImmutableEnumChecker") // SlotLayout copies its lists.
    private final SlotLayout slotLayout;

    CqiLayout(CyclicPrefix prefix, String name, List<Integer> pilots, BlockCode code) {
        this.prefix = prefix;
        this.slotLayout = SlotLayout.coded(
                name, prefix.symbolsPerSlot(), pilots, new Payload.Coded(code, Payload.AckMultiplexing.JOINT_CODING));
    }

    /** Returns the prefix whose slot this layout fills. */
    public CyclicPrefix prefix() {
        return prefix;
    }

    public SlotLayout slotLayout() {
        return slotLayout;
    }

    /** Returns the name in cell.yaml. */
    @Override
    public String toString() {
        return slotLayout.name();
    }

    /**
     * The Reed-Muller code RM(2, 4), in a basis whose first 5 columns span RM(1, 4) and whose first 7 span a (16, 7, 6) code.
     * The order of the rows came from a search on the union bound for two slots that fade apart: up to 8 bits, either slot
     * alone tells every payload from every other.
     */
    private static BlockCode sixteenBitCode() {
        return new BlockCode(
                11,
                List.of(
                        0b11100011101,
                        0b10000000000,
                        0b10100110001,
                        0b11000000000,
                        0b11111000001,
                        0b10010010110,
                        0b11011000111,
                        0b10110110000,
                        0b11010101100,
                        0b10001111000,
                        0b11101011000,
                        0b10011001100,
                        0b10111100110,
                        0b11001001001,
                        0b11110100110,
                        0b10101000101));
    }
}
