package io.cazac.capture.oran;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.srs.SrsResource;
import java.util.BitSet;

/** Says which PRBs a subframe's PUCCH and SRS need. A radio sends only those it is asked for, so others may well be absent. */
final class NeededPrbs {
    private final Carrier carrier;
    private final Occasions occasions;
    private final CollisionRules rules;

    NeededPrbs(CellConfig cell) {
        this.carrier = cell.carrier();
        this.occasions = new Occasions(cell);
        this.rules = new CollisionRules(cell);
    }

    /** Returns a set numbered by {@link PartialGrid#bit}. */
    BitSet of(SubframePlan plan) {
        BitSet needed = new BitSet();
        int symbols = carrier.prefix().symbolsPerSubframe();
        int width = carrier.bandwidthRbs();
        for (UeOccasion occasion : occasions.at(plan)) {
            for (Transmission sent : rules.candidates(occasion)) {
                if (sent.resource() != Transmission.Resource.NONE) {
                    PucchChannel channel = rules.channel(occasion, sent.resource());
                    for (int symbol = 0; symbol < symbols - (sent.shortened() ? 1 : 0); symbol++) {
                        needed.set(PartialGrid.bit(symbol, channel.rb(2 * symbol / symbols, width), width));
                    }
                }
            }
            SrsResource srs = occasion.srs();
            if (srs != null) {
                needed.set(
                        PartialGrid.bit(symbols - 1, srs.firstRb(), width),
                        PartialGrid.bit(symbols - 1, srs.endRb(), width));
            }
        }
        return needed;
    }
}
