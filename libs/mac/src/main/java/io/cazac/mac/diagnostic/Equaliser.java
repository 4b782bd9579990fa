package io.cazac.mac.diagnostic;

import io.cazac.mac.diagnostic.ControlView.Point;
import io.cazac.mac.uci.Measurement;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.Complex;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.pucch.SlotLayout;
import io.cazac.phy.pucch.internal.DespreadRb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds one UE's constellation points, at the delay and Doppler shift that the decoder measured. */
final class Equaliser {
    private final CandidateResource candidate;
    private final SlotLayout layout;
    private final List<Integer> dataSymbols;
    private final boolean coded;
    private final boolean shortened;

    /** For each point, the sum of y h* over antennas and slots. Maximum-ratio combining divides it by the sum of |h|^2. */
    private final Complex[] weighted;

    private final double[] gains;

    private Equaliser(CandidateResource candidate, boolean shortens) {
        this.candidate = candidate;
        this.layout = candidate.channel().layout();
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
            DespreadRb despread, long tti, CandidateResource candidate, boolean shortens, List<Grid> antennas) {
        Measurement heard = candidate.measurement();
        if (heard == null || candidate.channel().layout().pilotSymbols().isEmpty()) {
            return List.of();
        }
        Equaliser equaliser = new Equaliser(candidate, shortens);
        int bandwidthRbs = antennas.get(0).region().bandwidthRbs();
        despread.compensate(heard.timingUs(), heard.dopplerHz());
        for (int slot = 0; slot < 2; slot++) {
            despread.load(
                    antennas, Carrier.subframeOf(tti), slot, candidate.channel().rb(slot, bandwidthRbs));
            despread.separateShifts();
            for (int antenna = 0; antenna < antennas.size(); antenna++) {
                equaliser.add(despread, slot, antenna);
            }
        }
        return equaliser.divide();
    }

    private void add(DespreadRb despread, int slot, int antenna) {
        SlotCode code = candidate.channel().code(slot);
        List<Double> weights = layout.despreadingWeights();
        Cover pilotCover = layout.pilotCovers().get(code.pilotCover());
        Complex channel = despread.removeCover(antenna, code.shift(), unmodulatedPilots(), pilotCover, weights);
        if (coded) {
            for (int i = 0; i < dataSymbols.size(); i++) {
                combine(
                        slot * dataSymbols.size() + i,
                        despread.amplitude(antenna, dataSymbols.get(i), code.shift()),
                        channel);
            }
        } else {
            Cover cover =
                    (shortened && slot == 1 ? layout.shortenedDataCovers() : layout.dataCovers()).get(code.dataCover());
            Complex data = despread.removeCover(antenna, code.shift(), dataSymbols, cover, weights);
            combine(0, data.times(Complex.ofTurns(-code.quarterTurns() / 4.0)), channel);
        }
    }

    /** Leaves out a pilot that carries an ACK. */
    private List<Integer> unmodulatedPilots() {
        List<Integer> pilots = layout.pilotSymbols();
        boolean modulated = !candidate.ack().isEmpty()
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
                points.add(new Point(candidate.rnti(), candidate.resource(), coded ? "" : candidate.ack(), re, im));
            }
        }
        return points;
    }
}
