package io.cazac.mac.diagnostic;

import io.cazac.mac.diagnostic.ControlView.Point;
import io.cazac.mac.uci.Measurement;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds one UE's constellation points, at the delay and Doppler shift that the decoder measured. */
final class Equaliser {
    private static final double SLOT_SECONDS = 0.5e-3;

    private final Sighting sighting;
    private final SlotLayout layout;
    private final List<Integer> dataSymbols;
    private final boolean coded;
    private final boolean shortened;

    /** For each point, the two sums of maximum-ratio combining. */
    private final Complex[] weighted;

    private final double[] gains;

    private Equaliser(Sighting sighting, boolean shortens) {
        this.sighting = sighting;
        this.layout = sighting.channel().layout();
        this.dataSymbols = layout.dataSymbols();
        this.coded = layout.payload() instanceof Payload.Coded;
        this.shortened = shortens && layout.hasShortenedForm();
        this.gains = new double[coded ? 2 * dataSymbols.size() : 1];
        this.weighted = new Complex[gains.length];
        Arrays.fill(weighted, Complex.ZERO);
    }

    /**
     * Returns one point for an ACK or SR and one for each data symbol of a report. Silence, or a layout without pilots, has none.
     *
     * @param shortens whether the cell leaves this subframe's last symbol to SRS
     */
    static List<Point> points(
            Correlator correlator, long tti, Sighting sighting, boolean shortens, List<Grid> antennas) {
        Measurement heard = sighting.measurement();
        if (heard == null || sighting.channel().layout().pilotSymbols().isEmpty()) {
            return List.of();
        }
        Equaliser equaliser = new Equaliser(sighting, shortens);
        for (int slot = 0; slot < 2; slot++) {
            int shift = sighting.channel().code(slot).shift();
            for (Grid grid : antennas) {
                int rb = sighting.channel().rb(slot, grid.region().bandwidthRbs());
                Complex[] symbols = correlator.symbols(grid, tti, slot, rb, shift, heard.timingUs());
                removeDoppler(symbols, heard.dopplerHz());
                equaliser.add(slot, symbols);
            }
        }
        return equaliser.divide();
    }

    private static void removeDoppler(Complex[] symbols, double dopplerHz) {
        Complex step = Complex.ofTurns(-dopplerHz * SLOT_SECONDS / symbols.length);
        Complex phase = step;
        for (int symbol = 1; symbol < symbols.length; symbol++) {
            symbols[symbol] = symbols[symbol].times(phase);
            phase = phase.times(step);
        }
    }

    private void add(int slot, Complex[] symbols) {
        SlotCode code = sighting.channel().code(slot);
        Complex channel = Correlator.despread(
                symbols, plainPilots(), layout.pilotCovers().get(code.pilotCover()), layout.despreadingWeights());
        if (coded) {
            for (int i = 0; i < dataSymbols.size(); i++) {
                combine(slot * dataSymbols.size() + i, symbols[dataSymbols.get(i)], channel);
            }
        } else {
            Cover cover =
                    (shortened && slot == 1 ? layout.shortenedDataCovers() : layout.dataCovers()).get(code.dataCover());
            Complex data = Correlator.despread(symbols, dataSymbols, cover, layout.despreadingWeights());
            combine(0, data.times(Complex.ofTurns(-code.quarterTurns() / 4.0)), channel);
        }
    }

    /** Leaves out a pilot that carries an ACK. */
    private List<Integer> plainPilots() {
        List<Integer> pilots = layout.pilotSymbols();
        boolean modulated = !sighting.ack().isEmpty()
                && layout.payload() instanceof Payload.Coded report
                && report.ackMultiplexing() == Payload.AckMultiplexing.LAST_PILOT;
        return modulated ? pilots.subList(0, pilots.size() - 1) : pilots;
    }

    private void combine(int point, Complex data, Complex channel) {
        weighted[point] = weighted[point].plus(data.timesConjugate(channel.re(), channel.im()));
        gains[point] += channel.power();
    }

    private List<Point> divide() {
        List<Point> points = new ArrayList<>();
        for (int point = 0; point < gains.length; point++) {
            float re = (float) (weighted[point].re() / gains[point]);
            float im = (float) (weighted[point].im() / gains[point]);
            if (Float.isFinite(re) && Float.isFinite(im)) {
                points.add(new Point(sighting.rnti(), sighting.resource(), coded ? "" : sighting.ack(), re, im));
            }
        }
        return points;
    }
}
