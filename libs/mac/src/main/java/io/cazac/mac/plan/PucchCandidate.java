package io.cazac.mac.plan;

import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.SlotCode;

/**
 * An SR or report resource.
 *
 * @param id its resource index
 * @param clearance the least distance in cyclic shifts to any other resource in use; 0 where another cover is enough
 */
record PucchCandidate(int id, PucchChannel channel, int clearance, double cost)
        implements ResourceCandidate<PucchCandidate> {
    /** A cover separates two channels about as well as two cyclic shifts do. */
    private static final int SHIFTS_FOR_A_COVER = 2;

    PucchCandidate(int id, PucchChannel channel, int clearance) {
        this(id, channel, clearance, 0);
    }

    @Override
    public int group() {
        return channel.rbIndex();
    }

    @Override
    public boolean clashesWith(PucchCandidate other) {
        int shifts = Math.min(
                shiftsBetween(channel.even(), other.channel.even()), shiftsBetween(channel.odd(), other.channel.odd()));
        return id == other.id || shifts < Math.max(clearance, other.clearance);
    }

    @Override
    public double couplingTo(PucchCandidate other) {
        return coupling(channel.even(), other.channel.even()) + coupling(channel.odd(), other.channel.odd());
    }

    private static double coupling(SlotCode code, SlotCode other) {
        boolean sameCover = code.dataCover() == other.dataCover();
        return ResourceCandidate.coupling(shiftsBetween(code, other) + (sameCover ? 0 : SHIFTS_FOR_A_COVER));
    }

    private static int shiftsBetween(SlotCode code, SlotCode other) {
        return ResourceCandidate.distance(code.shift(), other.shift(), Carrier.SUBCARRIERS_PER_RB);
    }
}
