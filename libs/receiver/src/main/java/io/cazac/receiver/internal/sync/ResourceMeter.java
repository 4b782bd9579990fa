package io.cazac.receiver.internal.sync;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.pucch.SlotLayout;
import io.cazac.phy.pucch.internal.DespreadRb;
import java.util.List;
import java.util.stream.IntStream;

/** Measures the activity of some PUCCH channels in a subframe, by energy detection. */
final class ResourceMeter {
    /** The share of the strongest shift's power that may leak into another channel of its RB. */
    private static final double LEAKAGE = 0.1;

    private final List<PucchChannel> channels;
    private final List<List<Integer>> dataSymbols;
    private final int[] rbIndices;
    private final int bandwidthRbs;
    private final DespreadRb rb;
    private final ShiftPowers shifts;

    ResourceMeter(Carrier carrier, int antennas, List<PucchChannel> channels) {
        this.channels = channels;
        this.dataSymbols =
                channels.stream().map(channel -> channel.layout().dataSymbols()).toList();
        this.rbIndices =
                channels.stream().mapToInt(PucchChannel::rbIndex).distinct().toArray();
        this.bandwidthRbs = carrier.bandwidthRbs();
        this.rb = new DespreadRb(carrier, antennas);
        this.shifts = new ShiftPowers(rb);
    }

    /** Returns the RBs that a grid must keep at each edge. */
    int edgeRbs() {
        return IntStream.of(rbIndices).max().orElse(0) / 2 + 1;
    }

    /** Returns each channel's activity, P^2 / (P^2 + T^2), where P is its power and T that of noise and leakage. */
    double[] measure(List<Grid> grids, int subframe) {
        double[] power = new double[channels.size()];
        double[] threshold = new double[channels.size()];
        for (int rbIndex : rbIndices) {
            int[] members = IntStream.range(0, power.length)
                    .filter(i -> channels.get(i).rbIndex() == rbIndex)
                    .toArray();
            for (int slot = 0; slot < 2; slot++) {
                rb.load(grids, subframe, slot, channels.get(members[0]).rb(slot, bandwidthRbs));
                shifts.measure();
                double noise = shifts.noise();
                double leakage = LEAKAGE * shifts.strongest();
                for (int i : members) {
                    PucchChannel channel = channels.get(i);
                    boolean coded = channel.layout().payload() instanceof Payload.Coded;
                    power[i] += coded ? shifts.of(channel.code(slot).shift()) : spreadPower(i, slot);
                    threshold[i] += (coded ? 2 : 1) * noise + leakage;
                }
            }
        }
        return IntStream.range(0, power.length)
                .mapToDouble(i -> power[i] > 0 ? 1 / (1 + threshold[i] * threshold[i] / (power[i] * power[i])) : 0)
                .toArray();
    }

    private double spreadPower(int index, int slot) {
        SlotLayout layout = channels.get(index).layout();
        SlotCode code = channels.get(index).code(slot);
        double energy =
                shifts.coverEnergy(dataSymbols.get(index), layout.dataCovers().get(code.dataCover()), code.shift());
        if (!layout.pilotSymbols().isEmpty()) {
            energy += shifts.coverEnergy(
                    layout.pilotSymbols(), layout.pilotCovers().get(code.pilotCover()), code.shift());
        }
        return energy / rb.symbols();
    }
}
