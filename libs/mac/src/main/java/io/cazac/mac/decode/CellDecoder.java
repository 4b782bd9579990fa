package io.cazac.mac.decode;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.PucchReceiver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Decodes one cell's subframes, in TTI order. Its results depend on its input alone, and {@link #snapshot} holds all that it has
 * learnt. One thread at a time may use an instance.
 */
public final class CellDecoder {
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("decoder", 1);

    private final Map<Integer, UeState> ues = new HashMap<>();
    private CellConfig cell;
    private Occasions occasions;
    private CollisionRules rules;
    private Thresholds thresholds;
    private PucchReceiver receiver;
    private SrsDecoder soundings;

    public CellDecoder(CellConfig cell) {
        this.cell = cell;
        occasions = new Occasions(cell);
        rules = new CollisionRules(cell);
        thresholds = Thresholds.of(cell.falseAlarms());
        receiver = new PucchReceiver(cell.carrier());
        soundings = new SrsDecoder(cell);
    }

    /** Returns a decoder that goes on exactly as the one that took the snapshot. */
    public static CellDecoder restore(CellConfig cell, byte[] snapshot) {
        return SNAPSHOT.read(snapshot, (in, version) -> {
            var decoder = new CellDecoder(cell);
            decoder.receiver.readFrom(SnapshotFormat.readBlock(in, PucchReceiver.BYTES));
            for (int left = in.readInt(); left > 0; left--) {
                decoder.ues.put((int) in.readChar(), UeState.readFrom(SnapshotFormat.readBlock(in, UeState.BYTES)));
            }
            return decoder;
        });
    }

    public byte[] snapshot() {
        return SNAPSHOT.write(out -> {
            SnapshotFormat.writeBlock(out, PucchReceiver.BYTES, receiver::writeTo);
            out.writeInt(ues.size());
            for (Map.Entry<Integer, UeState> ue : new TreeMap<>(ues).entrySet()) {
                out.writeChar(ue.getKey());
                SnapshotFormat.writeBlock(out, UeState.BYTES, ue.getValue()::writeTo);
            }
        });
    }

    /** Applies another configuration from the next subframe on, and forgets the RNTIs that leave or join. */
    public void reconfigure(CellConfig next) {
        cell.rntisReassignedBy(next).forEach(ues::remove);
        for (UeConfig ue : next.ues()) {
            UeState state = ues.get(ue.rnti());
            // A transmission mode with one layer has rank 1, whatever the UE reported before.
            if (state != null && !ue.multiplexesLayers() && state.rank().rank() > 1) {
                state.rank().heardRi(1, true);
            }
        }
        if (!next.carrier().equals(cell.carrier())) {
            receiver = new PucchReceiver(next.carrier());
            ues.clear();
        }
        if (!next.carrier().equals(cell.carrier()) || !next.falseAlarms().equals(cell.falseAlarms())) {
            soundings = new SrsDecoder(next);
        }
        cell = next;
        occasions = new Occasions(next);
        rules = new CollisionRules(next);
        thresholds = Thresholds.of(next.falseAlarms());
    }

    /**
     * Returns a row for every occasion of a subframe.
     *
     * @param antennas a grid that covers {@link Occasions#region} for each antenna that has samples; with none, every row is
     *     {@code LOST}
     */
    public SubframeUci decode(SubframePlan plan, AntennaGrids antennas) {
        List<UeOccasion> due = occasions.at(plan);
        return new SubframeUci(plan.tti(), antennas.isEmpty() ? lostRows(due) : receive(plan.tti(), due, antennas));
    }

    /** As above, for antennas whose ids are their places in the list. Use it only where none ever drops out. */
    public SubframeUci decode(SubframePlan plan, List<Grid> antennas) {
        return decode(plan, AntennaGrids.of(antennas));
    }

    private List<Uci> receive(long tti, List<UeOccasion> due, AntennaGrids antennas) {
        List<PucchHypotheses> senders = new ArrayList<>(due.size());
        receiver.begin(tti);
        for (UeOccasion occasion : due) {
            var sender = new PucchHypotheses(occasion, stateOf(occasion), rules);
            sender.expect(receiver, thresholds);
            senders.add(sender);
        }
        receiver.receive(antennas);
        List<Uci> rows = new ArrayList<>(2 * due.size());
        for (PucchHypotheses sender : senders) {
            sender.decide(receiver);
            sender.addRows(rows);
        }
        soundings.addRows(tti, senders, receiver, antennas, rows);
        return rows;
    }

    private List<Uci> lostRows(List<UeOccasion> due) {
        List<Uci> rows = new ArrayList<>();
        for (UeOccasion occasion : due) {
            for (UciKind kind : occasion.kinds()) {
                rows.add(Uci.unmeasured(occasion.rnti(), kind, UciValue.Absent.LOST));
            }
            if (occasion.report() == ReportKind.RI) {
                stateOf(occasion).rank().missedRi();
            }
        }
        return rows;
    }

    private UeState stateOf(UeOccasion occasion) {
        return ues.computeIfAbsent(occasion.rnti(), rnti -> UeState.unheard());
    }
}
