package io.cazac.phy.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchTransmitter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Judges channels by what the transmitter puts on the grid. */
final class Signals {
    static final double ZERO = 1e-5;

    private static final int BANDWIDTH_RBS = 25;

    private Signals() {}

    /** Returns the channels of one RB among the first 200 indices. */
    static List<PucchChannel> inRb(int rbIndex, IntFunction<PucchChannel> channels) {
        return IntStream.range(0, 200)
                .mapToObj(channels)
                .filter(channel -> channel.rbIndex() == rbIndex)
                .toList();
    }

    /** Asserts that in each slot every channel's despreader cancels every other channel, on pilots and on data alike. */
    static void assertOrthogonal(List<PucchChannel> channels) {
        List<Grid> grids = channels.stream().map(Signals::transmit).toList();
        for (int i = 0; i < channels.size(); i++) {
            PucchChannel channel = channels.get(i);
            for (int j = 0; j < channels.size(); j++) {
                for (List<Integer> symbols : despreadTogether(channel)) {
                    for (int slot = 0; slot < 2; slot++) {
                        double correlation = correlation(channel, grids.get(i), grids.get(j), slot, symbols);
                        assertThat(correlation)
                                .as("channels %d and %d on symbols %s of slot %d", i, j, symbols, slot)
                                .isBetween(i == j ? 1 - ZERO : 0, i == j ? 1 + ZERO : ZERO);
                    }
                }
            }
        }
    }

    /** Returns the greatest correlation of any two channels over some symbols of a slot. */
    static double worstCorrelation(List<PucchChannel> channels, List<Integer> symbols) {
        List<Grid> grids = channels.stream().map(Signals::transmit).toList();
        double worst = 0;
        for (int i = 0; i < grids.size(); i++) {
            for (int j = 0; j < i; j++) {
                worst = Math.max(worst, correlation(channels.get(i), grids.get(i), grids.get(j), 0, symbols, false));
            }
        }
        return worst;
    }

    private static List<List<Integer>> despreadTogether(PucchChannel channel) {
        List<List<Integer>> groups = new ArrayList<>();
        if (channel.layout().payload() instanceof Payload.Coded) {
            IntStream.range(0, channel.layout().symbolCount()).forEach(symbol -> groups.add(List.of(symbol)));
        } else {
            groups.add(channel.layout().dataSymbols());
            groups.add(channel.layout().pilotSymbols());
        }
        groups.removeIf(List::isEmpty);
        return groups;
    }

    private static Grid transmit(PucchChannel channel) {
        CyclicPrefix prefix = channel.layout().symbolCount() == 7 ? CyclicPrefix.NORMAL : CyclicPrefix.EXTENDED;
        Payload payload = channel.layout().payload();
        int reportBits = payload instanceof Payload.Coded ? 8 : 0;
        int ackBits = payload instanceof Payload.OnOff ? 0 : 2;
        Grid grid = new Grid(GridRegion.full(BANDWIDTH_RBS, prefix));
        new PucchTransmitter(Carrier.of(150, BANDWIDTH_RBS, prefix))
                .transmit(new PucchFormat(channel, 70, reportBits, ackBits, false), 11 * reportBits, ackBits, 3, grid);
        return grid;
    }

    private static double correlation(PucchChannel channel, Grid own, Grid other, int slot, List<Integer> symbols) {
        return correlation(channel, own, other, slot, symbols, true);
    }

    private static double correlation(
            PucchChannel channel, Grid own, Grid other, int slot, List<Integer> symbols, boolean weighted) {
        double re = 0;
        double im = 0;
        double scale = 0;
        for (int symbol : symbols) {
            double weight = weighted ? channel.layout().despreadingWeights().get(symbol) : 1;
            int first = own.region()
                    .offset(slot * channel.layout().symbolCount() + symbol, channel.rb(slot, BANDWIDTH_RBS));
            for (int k = first; k < first + Carrier.SUBCARRIERS_PER_RB; k++) {
                re += weight * (other.re()[k] * own.re()[k] + other.im()[k] * own.im()[k]);
                im += weight * (other.im()[k] * own.re()[k] - other.re()[k] * own.im()[k]);
                scale += weight;
            }
        }
        return Math.hypot(re, im) / scale;
    }
}
