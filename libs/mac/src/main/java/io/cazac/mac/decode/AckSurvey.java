package io.cazac.mac.decode;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.DetectionThreshold;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchDetection;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchReceiver;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pucch.UeTrack;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Listens on every ACK resource of a cell whose schedule is unknown. Subframes come in order, from one thread at a time. */
public final class AckSurvey {
    /** Every resource of every subframe is a chance for noise, so the bar is higher than for an ACK that is due. */
    private static final DetectionThreshold THRESHOLD = new DetectionThreshold(1e-4);

    /** An RNTI scrambles only reports. */
    private static final int ANY_RNTI = 1;

    /** A real UE's skirts and image, which look like ACKs in other RBs, lie further below it than this. */
    private static final double SKIRT_DB = 30;

    private static final int BOTH_ACKS = 0b11;

    private final PucchReceiver receiver;
    private final Map<Integer, PucchChannel> channels = new LinkedHashMap<>();
    private CellConfig cell;
    private Occasions occasions;
    private CollisionRules rules;
    private Set<Integer> rbIndices;

    /**
     * Something that was sent on an ACK resource.
     *
     * @param resource n-PUCCH(1)
     * @param cce the lowest CCE of the assignment that it answers
     * @param value one letter where two codewords agree, since that is the same signal as one codeword's
     */
    public record Heard(int resource, int cce, UciValue.Ack value, double snrDb, double timingUs) {}

    public AckSurvey(CellConfig cell) {
        receiver = new PucchReceiver(cell.carrier());
        reconfigure(cell);
    }

    /** Applies other UEs from the next subframe on. The carrier must stay. */
    public void reconfigure(CellConfig next) {
        cell = next;
        occasions = new Occasions(cell);
        rules = new CollisionRules(cell);
        channels.clear();
        PucchResources resources = cell.resources();
        Set<PucchChannel> requests = cell.ues().stream()
                .flatMap(ue -> Stream.ofNullable(ue.sr()))
                .map(sr -> resources.sr(sr.resourceIndex()))
                .collect(Collectors.toSet());
        int lastCce = Math.min(cell.cceCount() - 1, cell.highestCce());
        for (int cce = 0; cce <= lastCce; cce++) {
            int index = cell.ackResource(cce);
            if (resources.allowsAck(index) && !requests.contains(resources.ack(index))) {
                channels.put(index, resources.ack(index));
            }
        }
        rbIndices = channels.values().stream().map(PucchChannel::rbIndex).collect(Collectors.toSet());
    }

    /** Returns the part of the grid that {@link #listen} needs. */
    public GridRegion region() {
        return new GridRegion(
                cell.carrier().bandwidthRbs(), cell.carrier().prefix(), (cell.controlRbs() + 1) / 2, false);
    }

    /** Returns what one subframe holds, by resource, given a grid for each antenna that has samples. */
    public List<Heard> listen(long tti, List<Grid> antennas) {
        return listen(tti, AntennaGrids.of(antennas));
    }

    /** As above, for antennas that may drop out. */
    public List<Heard> listen(long tti, AntennaGrids antennas) {
        if (antennas.isEmpty()) {
            return List.of();
        }
        receiver.begin(tti);
        // Another UE has the resource each time, so no track is kept.
        Map<Integer, PucchDetection> detections = new LinkedHashMap<>();
        channels.forEach((index, channel) -> detections.put(
                index,
                receiver.expect(
                        new PucchFormat(channel, ANY_RNTI, 0, 2, rules.shortens(tti)), new UeTrack(), THRESHOLD)));
        occasions.at(SubframePlan.empty(tti)).forEach(this::expectNeighbour);
        receiver.receive(antennas);
        List<Heard> heard = new ArrayList<>();
        detections.forEach((index, detection) -> {
            if (detection.detected()) {
                receiver.learn(detection);
                int cce = cell.frame().cceOf(cell.pucch(), index);
                heard.add(new Heard(index, cce, value(detection.ack()), detection.snrDb(), detection.timingUs()));
            }
        });
        double strongestDb = heard.stream().mapToDouble(Heard::snrDb).max().orElse(0);
        return heard.stream().filter(one -> one.snrDb > strongestDb - SKIRT_DB).toList();
    }

    /** A request or a report in the same RB would leak into the ACKs' resources if the receiver did not know of it. */
    private void expectNeighbour(UeOccasion occasion) {
        for (Transmission sent : rules.candidates(occasion)) {
            if (sent.resource() != Transmission.Resource.NONE) {
                PucchFormat format = rules.format(occasion, sent, 1);
                if (rbIndices.contains(format.channel().rbIndex())) {
                    receiver.expect(format, new UeTrack(), THRESHOLD);
                }
            }
        }
    }

    private static UciValue.Ack value(int bits) {
        return bits == 0 || bits == BOTH_ACKS ? new UciValue.Ack(1, bits & 1) : new UciValue.Ack(2, bits);
    }
}
