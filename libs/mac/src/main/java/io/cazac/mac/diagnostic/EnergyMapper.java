package io.cazac.mac.diagnostic;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.mac.diagnostic.ControlView.EnergyMap;
import io.cazac.mac.diagnostic.ControlView.Expected;
import io.cazac.mac.diagnostic.ControlView.Row;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Makes the energy map of one RB. */
final class EnergyMapper {
    private final List<Sighting> sightings;

    /** By shift, antenna and symbol. */
    private final Complex[][][] symbols;

    private EnergyMapper(List<Sighting> sightings, Complex[][][] symbols) {
        this.sightings = sightings;
        this.symbols = symbols;
    }

    /** Maps the RB that some sightings, at least one, share. */
    static EnergyMap map(Correlator correlator, long tti, List<Sighting> sightings, List<Grid> antennas) {
        int rb = sightings.get(0).channel().rb(0, antennas.get(0).region().bandwidthRbs());
        Complex[][][] symbols = new Complex[SUBCARRIERS_PER_RB][antennas.size()][];
        for (int shift = 0; shift < SUBCARRIERS_PER_RB; shift++) {
            for (int antenna = 0; antenna < antennas.size(); antenna++) {
                symbols[shift][antenna] = correlator.symbols(antennas.get(antenna), tti, 0, rb, shift, 0);
            }
        }
        return new EnergyMap(rb, new EnergyMapper(sightings, symbols).rows());
    }

    private List<Row> rows() {
        List<SlotLayout> layouts = sightings.stream()
                .map(sighting -> sighting.channel().layout())
                .distinct()
                .sorted(Comparator.comparing(SlotLayout::name))
                .toList();
        List<Row> rows = new ArrayList<>();
        for (SlotLayout layout : layouts) {
            if (layout.payload() instanceof Payload.Coded) {
                rows.add(row(layout, Row.NO_COVER));
            } else {
                for (int cover = 0; cover < layout.dataCovers().size(); cover++) {
                    rows.add(row(layout, cover));
                }
            }
        }
        return rows;
    }

    private Row row(SlotLayout layout, int cover) {
        List<Integer> places = layout.dataSymbols();
        List<Float> powerDb = new ArrayList<>();
        for (Complex[][] antennas : symbols) {
            double sum = 0;
            for (Complex[] slot : antennas) {
                sum += cover == Row.NO_COVER
                        ? meanPower(slot)
                        : Correlator.despread(slot, places, layout.dataCovers().get(cover), layout.despreadingWeights())
                                .power();
            }
            powerDb.add(Levels.decibels(sum / antennas.length));
        }
        List<Expected> expected = sightings.stream()
                .filter(one -> one.channel().layout().equals(layout))
                .filter(one -> cover == Row.NO_COVER || one.channel().even().dataCover() == cover)
                .map(one -> new Expected(
                        one.rnti(), one.resource(), one.channel().even().shift(), one.measurement() != null))
                .toList();
        return new Row(layout.name(), cover, powerDb, expected);
    }

    private static double meanPower(Complex[] slot) {
        double sum = 0;
        for (Complex symbol : slot) {
            sum += symbol.power();
        }
        return sum / slot.length;
    }
}
