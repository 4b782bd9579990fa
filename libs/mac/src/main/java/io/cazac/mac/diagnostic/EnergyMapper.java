package io.cazac.mac.diagnostic;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.mac.diagnostic.ControlView.EnergyMap;
import io.cazac.mac.diagnostic.ControlView.Expected;
import io.cazac.mac.diagnostic.ControlView.Row;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.SlotLayout;
import io.cazac.phy.pucch.internal.DespreadRb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Makes the energy map of one RB. */
final class EnergyMapper {
    private final List<CandidateResource> candidates;
    private final DespreadRb despread;

    private EnergyMapper(List<CandidateResource> candidates, DespreadRb despread) {
        this.candidates = candidates;
        this.despread = despread;
    }

    /** Maps the first slot of the RB that some candidates, at least one, share. */
    static EnergyMap map(DespreadRb despread, long tti, List<CandidateResource> candidates, List<Grid> antennas) {
        int rb = candidates.get(0).channel().rb(0, antennas.get(0).region().bandwidthRbs());
        despread.compensate(0, 0);
        despread.load(antennas, Carrier.subframeOf(tti), 0, rb);
        despread.separateShifts();
        return new EnergyMap(rb, new EnergyMapper(candidates, despread).rows());
    }

    private List<Row> rows() {
        List<SlotLayout> layouts = candidates.stream()
                .map(candidate -> candidate.channel().layout())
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
        List<Float> powerDb = new ArrayList<>();
        for (int shift = 0; shift < SUBCARRIERS_PER_RB; shift++) {
            powerDb.add(Levels.decibels(
                    cover == Row.NO_COVER ? despread.shiftPower(shift) : coverPower(layout, cover, shift)));
        }
        List<Expected> expected = candidates.stream()
                .filter(one -> one.channel().layout().equals(layout))
                .filter(one -> cover == Row.NO_COVER || one.channel().even().dataCover() == cover)
                .map(one -> new Expected(
                        one.rnti(), one.resource(), one.channel().even().shift(), one.measurement() != null))
                .toList();
        return new Row(layout.name(), cover, powerDb, expected);
    }

    private double coverPower(SlotLayout layout, int cover, int shift) {
        List<Integer> symbols = layout.dataSymbols();
        double sum = 0;
        for (int antenna = 0; antenna < despread.antennas(); antenna++) {
            sum += despread.removeCover(
                            antenna, shift, symbols, layout.dataCovers().get(cover), layout.despreadingWeights())
                    .power();
        }
        return sum / despread.antennas();
    }
}
