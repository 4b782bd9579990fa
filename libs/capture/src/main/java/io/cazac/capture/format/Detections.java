package io.cazac.capture.format;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.PuschTransmission;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.pusch.UplinkHarq;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.Carrier;
import io.cazac.phy.pusch.PuschRbs;
import io.cazac.phy.scfdma.Numerology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Places what was heard in time and frequency. UEs that share a place share a box, as their labels would hide each other. */
final class Detections {
    private static final int RB_HZ = Carrier.SUBCARRIERS_PER_RB * Carrier.SUBCARRIER_SPACING_HZ;
    private static final Comparator<Place> ORDER = Comparator.comparingInt(Place::start)
            .thenComparingInt(Place::firstRb)
            .thenComparingInt(Place::rbCount);

    private record Place(int start, int samples, int firstRb, int rbCount) {}

    /** What one UE sent in one place, as its RNTI and {@code name=value} words. */
    private record Signal(String values, @Nullable Measurement measured) {
        static Signal of(List<Uci> heard) {
            Uci first = heard.get(0);
            return new Signal(first.rnti() + words(heard), first.measurement());
        }

        String details() {
            return measured == null
                    ? "rnti " + values
                    : String.format(
                            Locale.ROOT, "rnti %s (%.1f dB, %.2f us)", values, measured.snrDb(), measured.timingUs());
        }
    }

    private final CellConfig cell;
    private final Occasions occasions;
    private final CollisionRules rules;
    private final Numerology numerology;
    private final UplinkHarq harq;
    private final int bandwidthRbs;

    /** Where a PUSCH hops to depends on its earlier transmissions, so {@code harq} outlasts a configuration. */
    Detections(CellConfig cell, Numerology numerology, UplinkHarq harq) {
        this.cell = cell;
        this.occasions = new Occasions(cell);
        this.rules = new CollisionRules(cell);
        this.numerology = numerology;
        this.harq = harq;
        this.bandwidthRbs = cell.carrier().bandwidthRbs();
    }

    /**
     * Returns the boxes of the subframe that starts at a sample, in the order of their starts, as SigMF asks. It must see every
     * subframe that has a grant, in order.
     */
    List<Annotation> in(SubframePlan plan, SubframeUci control, SubframePusch data, long firstSample) {
        Map<Place, List<Signal>> places = new TreeMap<>(ORDER);
        BiConsumer<Place, Signal> boxes = (place, signal) ->
                places.computeIfAbsent(place, unused -> new ArrayList<>()).add(signal);
        for (UeOccasion occasion : occasions.at(plan)) {
            Map<UplinkChannel, List<Uci>> heard = Arrays.stream(UciKind.values())
                    .map(kind -> control.find(occasion.rnti(), kind))
                    .filter(uci -> uci != null && uci.measurement() != null)
                    .collect(Collectors.groupingBy(Uci::channel));
            for (Uci uci : heard.getOrDefault(UplinkChannel.SRS, List.of())) {
                if (uci.value() instanceof UciValue.Band band) {
                    boxes.accept(sounding(band), Signal.of(List.of(uci)));
                }
            }
            List<Uci> pucch = heard.getOrDefault(UplinkChannel.PUCCH, List.of());
            for (int slot = 0; slot < 2 && !pucch.isEmpty(); slot++) {
                int rb = rules.channel(occasion, resource(pucch)).rb(slot, bandwidthRbs);
                boxes.accept(inSlot(slot, rb, 1), Signal.of(pucch));
            }
            if (occasion.grant() != null) {
                placePusch(occasion, heard.getOrDefault(UplinkChannel.PUSCH, List.of()), data, boxes);
            }
        }
        return places.entrySet().stream()
                .map(place -> annotation(place.getKey(), place.getValue(), plan.tti(), firstSample))
                .toList();
    }

    private void placePusch(
            UeOccasion occasion, List<Uci> control, SubframePusch data, BiConsumer<Place, Signal> boxes) {
        PuschTransmission sent = harq.next(cell, occasion);
        for (PuschResult result : data.results()) {
            // One that is too weak to measure may still give its block or its ACK.
            boolean heard = result.measurement() != null || result.block() != null || !control.isEmpty();
            if (sent != null && result.rnti() == occasion.rnti() && heard) {
                PuschRbs rbs = sent.format().rbs();
                var signal = new Signal(
                        result.rnti() + " pusch=" + result.crc().text() + words(control), result.measurement());
                boxes.accept(inSlot(0, rbs.evenFirstRb(), rbs.rbCount()), signal);
                boxes.accept(inSlot(1, rbs.oddFirstRb(), rbs.rbCount()), signal);
            }
        }
    }

    /** An ACK rides on the resource of an SR or a report that is sent with it. */
    private static Resource resource(List<Uci> heard) {
        if (heard.stream().anyMatch(uci -> uci.value().equals(new UciValue.Request(true)))) {
            return Resource.SR;
        }
        return heard.stream().anyMatch(uci -> uci.value() instanceof UciValue.Index) ? Resource.REPORT : Resource.ACK;
    }

    private Place inSlot(int slot, int firstRb, int rbCount) {
        int samples = numerology.samplesPerSubframe() / 2;
        return new Place(slot * samples, samples, firstRb, rbCount);
    }

    private Place sounding(UciValue.Band band) {
        int samples = numerology.fftSize()
                + numerology.prefixLength(numerology.prefix().symbolsPerSubframe() - 1);
        return new Place(numerology.samplesPerSubframe() - samples, samples, band.firstRb(), band.rbCount());
    }

    private Annotation annotation(Place place, List<Signal> ues, long tti, long firstSample) {
        int lowerHz = place.firstRb() * RB_HZ - bandwidthRbs * RB_HZ / 2;
        return new Annotation(
                firstSample + place.start(),
                place.samples(),
                lowerHz,
                lowerHz + place.rbCount() * RB_HZ,
                ues.size() == 1 ? ues.get(0).values() : ues.size() + " UEs",
                ues.stream().map(Signal::details).collect(Collectors.joining("; ", "TTI " + tti + ": ", "")));
    }

    private static String words(List<Uci> heard) {
        return heard.stream()
                .map(uci -> " " + uci.kind().text() + "=" + uci.value().text())
                .collect(Collectors.joining());
    }
}
