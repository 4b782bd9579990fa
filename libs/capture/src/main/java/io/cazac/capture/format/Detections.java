package io.cazac.capture.format;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.scfdma.Numerology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Places what was heard in time and frequency. UEs that share a place share a box, as their labels would hide each other. */
final class Detections {
    private static final int RB_HZ = Carrier.SUBCARRIERS_PER_RB * Carrier.SUBCARRIER_SPACING_HZ;
    private static final Comparator<Place> ORDER = Comparator.comparingInt(Place::start)
            .thenComparingInt(Place::firstRb)
            .thenComparingInt(Place::rbCount);

    private record Place(int start, int samples, int firstRb, int rbCount) {}

    private final Occasions occasions;
    private final CollisionRules rules;
    private final Numerology numerology;
    private final int bandwidthRbs;

    Detections(CellConfig cell, Numerology numerology) {
        this.occasions = new Occasions(cell);
        this.rules = new CollisionRules(cell);
        this.numerology = numerology;
        this.bandwidthRbs = cell.carrier().bandwidthRbs();
    }

    /** Returns the boxes of the subframe that starts at a sample, in the order of their starts, as SigMF asks. */
    List<Annotation> in(SubframePlan plan, SubframeUci results, long firstSample) {
        Map<Place, List<List<Uci>>> places = new TreeMap<>(ORDER);
        for (UeOccasion occasion : occasions.at(plan)) {
            List<Uci> pucch = new ArrayList<>();
            Arrays.stream(UciKind.values())
                    .map(kind -> results.find(occasion.rnti(), kind))
                    .filter(uci -> uci != null && uci.measurement() != null)
                    .forEach(uci -> {
                        if (uci.value() instanceof UciValue.Band band) {
                            places.computeIfAbsent(sounding(band), unused -> new ArrayList<>())
                                    .add(List.of(uci));
                        } else {
                            pucch.add(uci);
                        }
                    });
            for (int slot = 0; slot < 2 && !pucch.isEmpty(); slot++) {
                places.computeIfAbsent(
                                control(rules.channel(occasion, resource(pucch)), slot), unused -> new ArrayList<>())
                        .add(pucch);
            }
        }
        return places.entrySet().stream()
                .map(place -> annotation(place.getKey(), place.getValue(), plan.tti(), firstSample))
                .toList();
    }

    /** An ACK rides on the resource of an SR or a report that is sent with it. */
    private static Resource resource(List<Uci> heard) {
        if (heard.stream().anyMatch(uci -> uci.value().equals(new UciValue.Request(true)))) {
            return Resource.SR;
        }
        return heard.stream().anyMatch(uci -> uci.value() instanceof UciValue.Index) ? Resource.REPORT : Resource.ACK;
    }

    private Place control(PucchChannel channel, int slot) {
        int samples = numerology.samplesPerSubframe() / 2;
        return new Place(slot * samples, samples, channel.rb(slot, bandwidthRbs), 1);
    }

    private Place sounding(UciValue.Band band) {
        int samples = numerology.fftSize()
                + numerology.prefixLength(numerology.prefix().symbolsPerSubframe() - 1);
        return new Place(numerology.samplesPerSubframe() - samples, samples, band.firstRb(), band.rbCount());
    }

    private Annotation annotation(Place place, List<List<Uci>> ues, long tti, long firstSample) {
        int lowerHz = place.firstRb() * RB_HZ - bandwidthRbs * RB_HZ / 2;
        return new Annotation(
                firstSample + place.start(),
                place.samples(),
                lowerHz,
                lowerHz + place.rbCount() * RB_HZ,
                ues.size() == 1 ? values(ues.get(0)) : ues.size() + " UEs",
                ues.stream().map(Detections::details).collect(Collectors.joining("; ", "TTI " + tti + ": ", "")));
    }

    private static String values(List<Uci> heard) {
        return heard.stream()
                .map(uci -> uci.kind().text() + "=" + uci.value().text())
                .collect(Collectors.joining(" ", heard.get(0).rnti() + " ", ""));
    }

    private static String details(List<Uci> heard) {
        Measurement measured = Objects.requireNonNull(heard.get(0).measurement());
        return String.format(
                Locale.ROOT, "rnti %s (%.1f dB, %.2f us)", values(heard), measured.snrDb(), measured.timingUs());
    }
}
