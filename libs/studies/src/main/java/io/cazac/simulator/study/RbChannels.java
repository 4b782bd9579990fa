package io.cazac.simulator.study;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchResources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Picks the channels of one RB for a study. */
final class RbChannels {
    private RbChannels() {}

    /** Returns the channels of a cell's first ACK RB, barred or not, in the order of their indices. */
    static List<PucchChannel> acks(PucchResources resources) {
        int rbIndex = resources.ack(0).rbIndex();
        return IntStream.iterate(0, index -> index + 1)
                .mapToObj(resources::ack)
                .takeWhile(channel -> channel.rbIndex() == rbIndex)
                .toList();
    }

    /** Returns the channels of a cell's first report RB. */
    static List<PucchChannel> reports(PucchResources resources) {
        return IntStream.range(0, resources.reportCount())
                .mapToObj(resources::report)
                .takeWhile(channel -> channel.rbIndex() == 0)
                .toList();
    }

    /** Orders channels so that each is as far as possible in cyclic shift from those before it. */
    static List<PucchChannel> farthestFirst(List<PucchChannel> channels) {
        List<PucchChannel> free = new ArrayList<>(channels);
        List<PucchChannel> taken = new ArrayList<>();
        while (!free.isEmpty()) {
            PucchChannel next = Collections.min(free, Comparator.comparingDouble(channel -> proximity(channel, taken)));
            free.remove(next);
            taken.add(next);
        }
        return taken;
    }

    /** Returns the sum of 4^-d over neighbours and slots, where d is the distance in cyclic shifts. */
    private static double proximity(PucchChannel channel, List<PucchChannel> neighbours) {
        double sum = 0;
        for (PucchChannel neighbour : neighbours) {
            for (int slot = 0; slot < 2; slot++) {
                int apart = Math.abs(
                        channel.code(slot).shift() - neighbour.code(slot).shift());
                sum += Math.scalb(1.0, -2 * Math.min(apart, SUBCARRIERS_PER_RB - apart));
            }
        }
        return sum;
    }
}
