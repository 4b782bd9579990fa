package io.cazac.simulator.study;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static io.cazac.simulator.study.RbSimulation.ANTENNAS;
import static io.cazac.simulator.study.RbSimulation.BANDWIDTH_RBS;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsTransmitter;
import io.cazac.simulator.radio.Air;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.Decibels;
import io.cazac.simulator.radio.DelayProfile;
import io.cazac.simulator.radio.Link;
import io.cazac.simulator.radio.LinkSettings;
import io.cazac.simulator.radio.Seeds;
import java.util.List;

/**
 * A UE that spreads a fixed power over 2 or 4 RBs, to have its SINR on 2 of them measured (ES 2 728 424, figure 10). With its
 * sequence removed, a 2-RB sounding is the lower half of a 4-RB one at twice the power.
 */
record NarrowSounding(int soundedRbs, DelayProfile profile) {
    private static final int WANTED_RBS = 2;
    private static final SrsResource BAND = new SrsResource(0, SrsResource.SUBBAND_RBS, 0, 0);
    private static final GridRegion REGION = new GridRegion(BANDWIDTH_RBS, NORMAL, 0, true);
    private static final int FIRST_ELEMENT = REGION.offset(NORMAL.symbolsPerSubframe() - 1, BAND.firstRb());

    /** One sounding costs little, so a point has this many for each Monte Carlo subframe. */
    private static final int SOUNDINGS_PER_SUBFRAME = 5;

    /** Returns estimated over true SINR. {@code sinrDb} is the instantaneous SINR with all the power on 2 RBs. */
    Moments estimates(double sinrDb, MonteCarlo monteCarlo) {
        Carrier carrier = RbSimulation.carrier(NORMAL);
        Air air = new Air(carrier, ANTENNAS, monteCarlo.seed());
        Link link =
                new Link(new LinkSettings(new Channel.Fading(profile, 0, true), 0), Seeds.derive(monteCarlo.seed(), 2));
        SinrEstimator estimator = new SinrEstimator(soundedRbs, WANTED_RBS);
        // Without group or sequence hopping, every subframe has the same sequence.
        Grid sequence = new Grid(REGION);
        new SrsTransmitter(carrier).transmit(BAND, 0, sequence);
        double densityDb = sinrDb - Decibels.fromPower((double) soundedRbs / WANTED_RBS);
        Moments ratios = new Moments();
        for (int tti = 0; tti < SOUNDINGS_PER_SUBFRAME * monteCarlo.subframes(); tti++) {
            List<Grid> grids = air.begin(tti, REGION);
            double errorDb = air.measure(link, tti, BAND.firstRb(), WANTED_RBS).snrDb() - densityDb;
            link.change(link.settings().withSnrDb(link.settings().snrDb() - errorDb));
            air.sendSrs(link, BAND);
            air.addNoise();
            ratios.add(estimate(estimator, grids, sequence) / Decibels.toPower(densityDb));
        }
        return ratios;
    }

    private double estimate(SinrEstimator estimator, List<Grid> grids, Grid sequence) {
        double[][] re = new double[ANTENNAS][SinrEstimator.ELEMENTS_PER_RB * soundedRbs];
        double[][] im = new double[ANTENNAS][re[0].length];
        for (int antenna = 0; antenna < ANTENNAS; antenna++) {
            Grid grid = grids.get(antenna);
            for (int n = 0, k = FIRST_ELEMENT; n < re[0].length; n++, k += 2) {
                re[antenna][n] = grid.re()[k] * sequence.re()[k] + grid.im()[k] * sequence.im()[k];
                im[antenna][n] = grid.im()[k] * sequence.re()[k] - grid.re()[k] * sequence.im()[k];
            }
        }
        return estimator.estimate(re, im);
    }
}
