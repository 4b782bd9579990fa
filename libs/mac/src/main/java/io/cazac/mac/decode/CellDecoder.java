package io.cazac.mac.decode;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.PucchReceiver;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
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
    private static final byte SNAPSHOT_VERSION = 1;

    private final Map<Integer, UeState> ues = new HashMap<>();
    private CellConfig cell;
    private Occasions occasions;
    private CollisionRules rules;
    private Thresholds thresholds;
    private PucchReceiver receiver;
    private Soundings soundings;

    public CellDecoder(CellConfig cell) {
        this.cell = cell;
        occasions = new Occasions(cell);
        rules = new CollisionRules(cell);
        thresholds = Thresholds.of(cell.falseAlarms());
        receiver = new PucchReceiver(cell.carrier());
        soundings = new Soundings(cell);
    }

    /** Returns a decoder that goes on exactly as the one that took the snapshot. */
    public static CellDecoder restore(CellConfig cell, byte[] snapshot) {
        var decoder = new CellDecoder(cell);
        ByteBuffer in = ByteBuffer.wrap(snapshot);
        try {
            byte version = in.get();
            if (version != SNAPSHOT_VERSION) {
                throw new IllegalArgumentException(
                        "the decoder's state has version " + version + "; this release reads " + SNAPSHOT_VERSION);
            }
            decoder.receiver.readFrom(in);
            for (int left = in.getInt(); left > 0; left--) {
                decoder.ues.put((int) in.getChar(), UeState.readFrom(in));
            }
        } catch (BufferUnderflowException cut) {
            throw new IllegalArgumentException("the decoder's state ends early, at byte " + snapshot.length, cut);
        }
        return decoder;
    }

    public byte[] snapshot() {
        ByteBuffer out = ByteBuffer.allocate(
                1 + PucchReceiver.BYTES + Integer.BYTES + ues.size() * (Character.BYTES + UeState.BYTES));
        out.put(SNAPSHOT_VERSION);
        receiver.writeTo(out);
        out.putInt(ues.size());
        new TreeMap<>(ues).forEach((rnti, state) -> state.writeTo(out.putChar((char) rnti.intValue())));
        return out.array();
    }

    /** Applies another configuration from the next subframe on, and forgets the UEs that have left. */
    public void reconfigure(CellConfig next) {
        cell.rntisMissingFrom(next).forEach(ues::remove);
        if (!next.carrier().equals(cell.carrier())) {
            receiver = new PucchReceiver(next.carrier());
            ues.clear();
        }
        if (!next.carrier().equals(cell.carrier()) || !next.falseAlarms().equals(cell.falseAlarms())) {
            soundings = new Soundings(next);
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
    public SubframeUci decode(SubframePlan plan, List<Grid> antennas) {
        List<UeOccasion> due = occasions.at(plan);
        return new SubframeUci(plan.tti(), antennas.isEmpty() ? lose(due) : hear(plan.tti(), due, antennas));
    }

    private List<Uci> hear(long tti, List<UeOccasion> due, List<Grid> antennas) {
        List<Hearing> hearings = new ArrayList<>(due.size());
        receiver.begin(tti);
        for (UeOccasion occasion : due) {
            var hearing = new Hearing(occasion, stateOf(occasion), rules);
            hearing.expect(receiver, thresholds);
            hearings.add(hearing);
        }
        receiver.receive(antennas);
        List<Uci> rows = new ArrayList<>(2 * due.size());
        for (Hearing hearing : hearings) {
            hearing.decide(receiver);
            hearing.addRows(rows);
        }
        soundings.addRows(tti, hearings, receiver, antennas, rows);
        return rows;
    }

    private List<Uci> lose(List<UeOccasion> due) {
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
