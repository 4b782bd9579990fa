package io.cazac.mac.plan;

import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.SlotCode;

/**
 * An SR or report resource.
 *
 * @param id its resource index
 * @param clearance how many cyclic shifts everybody else must keep away; 0 where another cover is enough
 */
record PucchSeat(int id, PucchChannel channel, int clearance, double cost) implements Seat<PucchSeat> {
    /** A cover separates two channels about as well as two cyclic shifts do. */
    private static final int SHIFTS_FOR_A_COVER = 2;

    PucchSeat(int id, PucchChannel channel, int clearance) {
        this(id, channel, clearance, 0);
    }

    @Override
    public int group() {
        return channel.rbIndex();
    }

    @Override
    public boolean clashesWith(PucchSeat other) {
        int shifts = Math.min(
                shiftsBetween(channel.even(), other.channel.even()), shiftsBetween(channel.odd(), other.channel.odd()));
        return id == other.id || shifts < Math.max(clearance, other.clearance);
    }

    @Override
    public double closenessTo(PucchSeat other) {
        return closeness(channel.even(), other.channel.even()) + closeness(channel.odd(), other.channel.odd());
    }

    private static double closeness(SlotCode code, SlotCode other) {
        boolean sameCover = code.dataCover() == other.dataCover();
        return Seat.closeness(shiftsBetween(code, other) + (sameCover ? 0 : SHIFTS_FOR_A_COVER));
    }

    private static int shiftsBetween(SlotCode code, SlotCode other) {
        return Seat.distance(code.shift(), other.shift(), Carrier.SUBCARRIERS_PER_RB);
    }
}
