package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.LteLayouts;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.pucch.SlotLayout;
import io.cazac.phy.pucch.internal.DespreadRb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Infers PUCCH-ConfigCommon: it counts the shifts and covers in use, and picks the simplest configuration that has them. */
final class PucchSurvey {
    /** Stands for the cover of a format 2 signal, which has none. */
    private static final int CODED = -1;

    /** The Walsh sequence that format 1 never uses. Format 2 puts as much on it as on any other. */
    private static final Cover UNUSED = Cover.ofSigns(1, 1, -1, -1);

    /** Weaker shifts may be the leakage of the strongest. */
    private static final double MIN_SHARE = 0.4;

    /** A simpler configuration wins if it explains all but this share of what the best one does. */
    private static final double TOLERANCE = 0.03;

    /** A shift has a single UE if one cover collects this share of its signal power. */
    private static final double ALONE = 0.85;

    private static final int DOPPLER_STEP_HZ = 300;
    private static final int DOPPLER_STEPS = 5;
    private static final int MAX_MIXED_SHIFTS = 7;

    private final Carrier carrier;
    private final int rbIndices;
    private final SlotLayout layout;
    private final List<Integer> dataSymbols;
    private final DespreadRb rb;
    private final ShiftPowers shifts;
    private final DelayProfile profile;
    private final Map<CodePosition, Integer> seen = new HashMap<>();

    private final List<List<DopplerCovers>> dopplerCovers;

    private record DopplerCovers(Cover pilots, Cover data) {}

    private record CodePosition(int rbIndex, int slot, int shift, int cover) {}

    PucchSurvey(Carrier carrier, int antennas, int edgeRbs) {
        this.carrier = carrier;
        this.rbIndices = Math.min(2 * edgeRbs, carrier.bandwidthRbs());
        this.layout = LteLayouts.format1(carrier.prefix());
        this.dataSymbols = layout.dataSymbols();
        this.rb = new DespreadRb(carrier, antennas);
        this.shifts = new ShiftPowers(rb);
        this.profile = new DelayProfile(rb);
        this.dopplerCovers = IntStream.range(0, layout.pilotCovers().size())
                .mapToObj(this::dopplerCovers)
                .toList();
    }

    void add(List<Grid> grids, int subframe) {
        for (int slot = 0; slot < 2; slot++) {
            double strongest = 0;
            for (int rbIndex = 0; rbIndex < rbIndices; rbIndex++) {
                strongest = load(grids, subframe, slot, rbIndex) ? Math.max(strongest, rb.power()) : strongest;
            }
            for (int rbIndex = 0; rbIndex < rbIndices; rbIndex++) {
                if (load(grids, subframe, slot, rbIndex) && rb.power() > SyncDetector.MIN_RB_SHARE * strongest) {
                    addShifts(rbIndex, slot);
                }
            }
        }
    }

    /** Returns whether the RB holds a PUCCH. */
    private boolean load(List<Grid> grids, int subframe, int slot, int rbIndex) {
        var pair = new PucchChannel(layout, rbIndex, SlotCode.ofShift(0), SlotCode.ofShift(0));
        rb.load(grids, subframe, slot, pair.rb(slot, carrier.bandwidthRbs()));
        profile.measure();
        return profile.showsPucch();
    }

    /** Returns whether anything was seen in a pair of RBs. */
    boolean isUsed(int rbIndex) {
        return seen.keySet().stream().anyMatch(place -> place.rbIndex == rbIndex);
    }

    /** Returns the configuration, with an n1PUCCH-AN of 0: an SR and an ACK look the same. */
    PucchConfig config() {
        List<PucchConfig> simplestFirst = new ArrayList<>();
        for (int spacing = 3; spacing >= 1; spacing--) {
            for (int mixed = 0; mixed <= MAX_MIXED_SHIFTS; mixed += spacing) {
                for (int reportRbs = 0; reportRbs < rbIndices; reportRbs++) {
                    simplestFirst.add(new PucchConfig(spacing, reportRbs, mixed, 0));
                }
            }
        }
        simplestFirst.sort(Comparator.comparing(config -> config.mixedShifts() > 0));
        int[] explained = simplestFirst.stream().mapToInt(this::explained).toArray();
        double enough = (1 - TOLERANCE) * IntStream.of(explained).max().orElseThrow();
        return simplestFirst.get(IntStream.range(0, explained.length)
                .filter(i -> explained[i] >= enough)
                .findFirst()
                .orElseThrow());
    }

    /** Returns the format 1 channels of the RBs that were surveyed, by index. */
    List<PucchChannel> ackChannels(PucchResources resources) {
        return IntStream.iterate(0, index -> index + 1)
                .mapToObj(resources::ack)
                .takeWhile(channel -> channel.rbIndex() < rbIndices)
                .toList();
    }

    static List<PucchChannel> reportChannels(PucchResources resources) {
        return IntStream.range(0, resources.reportCount())
                .mapToObj(resources::report)
                .toList();
    }

    private int explained(PucchConfig config) {
        CyclicPrefix prefix = carrier.prefix();
        PucchResources resources = PucchResources.lte(prefix, config);
        Set<CodePosition> places = new HashSet<>();
        for (int slot = 0; slot < 2; slot++) {
            for (PucchChannel channel : ackChannels(resources)) {
                SlotCode code = channel.code(slot);
                places.add(new CodePosition(channel.rbIndex(), slot, code.shift(), code.pilotCover()));
            }
            for (PucchChannel channel : reportChannels(resources)) {
                places.add(new CodePosition(
                        channel.rbIndex(), slot, channel.code(slot).shift(), CODED));
            }
        }
        return places.stream().mapToInt(place -> seen.getOrDefault(place, 0)).sum();
    }

    private void addShifts(int rbIndex, int slot) {
        shifts.measure();
        double noise = shifts.noise();
        double least = Math.max(shifts.threshold(), MIN_SHARE * shifts.strongest());
        for (int shift = 0; shift < SUBCARRIERS_PER_RB; shift++) {
            if (shifts.of(shift) > least) {
                seen.merge(new CodePosition(rbIndex, slot, shift, cover(shift, noise)), 1, Integer::sum);
            }
        }
    }

    /** Returns a cover's elements as they arrive with a Doppler shift. */
    private static Cover shifted(Cover cover, List<Integer> symbols, double turnsPerSymbol) {
        return Cover.ofTurns(IntStream.range(0, symbols.size())
                .mapToDouble(i -> cover.turns(i) + turnsPerSymbol * symbols.get(i))
                .toArray());
    }

    private List<DopplerCovers> dopplerCovers(int cover) {
        Cover data = layout.dataCovers().get(carrier.prefix() == CyclicPrefix.NORMAL ? cover : 2 * cover);
        return IntStream.rangeClosed(-DOPPLER_STEPS, DOPPLER_STEPS)
                .mapToDouble(step -> step * DOPPLER_STEP_HZ / (2000.0 * layout.symbolCount()))
                .mapToObj(turns -> new DopplerCovers(
                        shifted(layout.pilotCovers().get(cover), layout.pilotSymbols(), turns),
                        shifted(data, dataSymbols, turns)))
                .toList();
    }

    /**
     * Returns a shift's cover, or {@link #CODED}. It is format 1 if one cover at some Doppler shift collects nearly all the
     * power, or if the unused Walsh sequence is empty.
     */
    private int cover(int shift, double noise) {
        for (int cover = 0; cover < dopplerCovers.size(); cover++) {
            for (DopplerCovers shifted : dopplerCovers.get(cover)) {
                double energy = shifts.coverEnergy(layout.pilotSymbols(), shifted.pilots, shift)
                        + shifts.coverEnergy(dataSymbols, shifted.data, shift);
                if (energy / rb.symbols() > ALONE * (shifts.of(shift) - noise)) {
                    return cover;
                }
            }
        }
        double stray = shifts.coverEnergy(dataSymbols, UNUSED, shift);
        if (stray > 2 * noise + shifts.of(shift) / 4) {
            return CODED;
        }
        return IntStream.range(0, layout.pilotCovers().size())
                .boxed()
                .max(Comparator.comparingDouble(cover -> shifts.coverEnergy(
                        layout.pilotSymbols(), layout.pilotCovers().get(cover), shift)))
                .orElseThrow();
    }
}
