package io.cazac.capture.oran;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.Warnings;
import io.cazac.capture.oran.Message.Section;
import io.cazac.mac.config.CellConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.GridRegion;
import io.cazac.phy.PrachBins;
import io.cazac.phy.prach.PrachConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sorts one source's messages into consecutive subframes. A subframe leaves when it is full, when the stream has moved a window
 * past it, or when the stream has ended or fallen silent.
 */
final class Assembler implements AutoCloseable {
    static final int WINDOW_SUBFRAMES = 64;

    private final PacketSource source;
    private final Messages messages;
    private final Fronthaul fronthaul;
    private final Carrier carrier;
    private final boolean swapIq;
    private final Warnings warnings;
    private final RadioClock clock;
    private final @Nullable PrachPackets prach;
    private final Map<Long, List<@Nullable PartialGrid>> pending = new HashMap<>();
    private final Set<String> warned = new HashSet<>();
    private long nextTti;
    private long emptySubframes;

    Assembler(PacketSource source, CellConfig cell, CaptureOptions options, Warnings warnings) {
        PrachConfig prachConfig = cell.prach();
        this.carrier = cell.carrier();
        this.source = source;
        this.messages = new Messages(source, options.eaxcIds(), prachConfig != null);
        this.fronthaul = Fronthaul.survey(source.name(), messages.preview(), carrier, options);
        this.swapIq = options.swapIq();
        this.warnings = warnings;
        this.nextTti = fronthaul.firstWrappedTti();
        this.clock = new RadioClock(nextTti);
        this.prach = prachConfig == null ? null : new PrachPackets(prachConfig, fronthaul, carrier.prefix(), swapIq);
        if (fronthaul.widthRbs() < carrier.bandwidthRbs()) {
            warnings.warn(name() + ": its first packets reach only " + fronthaul.widthRbs() + " PRBs; is ul-Bandwidth "
                    + carrier.bandwidthRbs() + " right?");
        }
    }

    String name() {
        return source.name();
    }

    Fronthaul fronthaul() {
        return fronthaul;
    }

    /** Returns what has come of the next subframe, with null for an antenna that sent nothing; or null after the last subframe. */
    @Nullable
    List<@Nullable PartialGrid> next() {
        while (!isReady()) {
            Message message = messages.next();
            if (message == null) {
                break;
            }
            if (message.prach() || fronthaul.eaxcIds().contains(message.eaxcId())) {
                clock.place(message, this::add);
            } else {
                warnOnce(
                        "stream",
                        message,
                        "has eAxC id " + message.eaxcId()
                                + ", which the first packets lack; --eaxc names the antennas");
            }
        }
        List<@Nullable PartialGrid> grids = pending.remove(nextTti++);
        if (messages.hasEnded() && pending.isEmpty() && (grids == null || isCutShort(grids))) {
            return null;
        }
        if (grids == null && ++emptySubframes > 1000L * CaptureOptions.MAX_LOST_SECONDS && !source.isLive()) {
            throw new BadInputException(
                    name(),
                    "by its packets' frame numbers more is missing than the limit of " + CaptureOptions.MAX_LOST_SECONDS
                            + " s");
        }
        return withPrach(grids == null ? noGrids() : grids, nextTti - 1);
    }

    private List<@Nullable PartialGrid> withPrach(List<@Nullable PartialGrid> grids, long tti) {
        List<List<PrachBins>> antennas = prach == null ? List.of() : prach.remove(tti);
        for (int antenna = 0; antenna < antennas.size(); antenna++) {
            if (!antennas.get(antenna).isEmpty()) {
                gridOf(grids, antenna).grid().setPrach(antennas.get(antenna));
            }
        }
        return grids;
    }

    private boolean isReady() {
        List<@Nullable PartialGrid> grids = pending.get(nextTti);
        if (grids != null && grids.stream().allMatch(grid -> grid != null && grid.isFull()) && !awaitsPrach()) {
            return true;
        }
        return clock.latestTti() - nextTti > WINDOW_SUBFRAMES || (nextTti < clock.latestTti() && messages.isDry());
    }

    private boolean awaitsPrach() {
        return prach != null && fronthaul.sendsPrach() && prach.isAwaited(nextTti);
    }

    private boolean isCutShort(List<@Nullable PartialGrid> grids) {
        boolean cut = grids.stream().noneMatch(grid -> grid != null && grid.reachesLastSymbol());
        if (cut) {
            warnings.warn(name() + ": ends inside a subframe, which is left out");
        }
        return cut;
    }

    private void add(Message message, long tti) {
        if (!message.prach()) {
            addSymbol(message, tti);
        } else if (prach != null && !prach.add(message, tti, nextTti)) {
            warnOnce(
                    "prach",
                    message,
                    "holds a PRACH that is damaged, wider than 72 PRBs, or in no occasion of prach-ConfigIndex");
        }
    }

    private void addSymbol(Message message, long tti) {
        int antenna = fronthaul.eaxcIds().indexOf(message.eaxcId());
        List<Section> sections = message.sections(fronthaul.fixed(), carrier);
        if (sections.isEmpty()
                || message.symbol(carrier.prefix()) < 0
                || !sections.stream().allMatch(this::fits)) {
            warnOnce("damaged", message, "is damaged, or lies outside the cell's grid");
        } else if (tti >= nextTti) {
            PartialGrid grid = gridOf(pending.computeIfAbsent(tti, unused -> noGrids()), antenna);
            sections.forEach(section -> grid.add(section, message.body(), swapIq));
        } else if (tti < clock.latestTti() - WINDOW_SUBFRAMES) {
            warnOnce("late", message, "comes more than " + WINDOW_SUBFRAMES + " subframes late");
        }
    }

    private PartialGrid gridOf(List<@Nullable PartialGrid> grids, int antenna) {
        PartialGrid grid = Objects.requireNonNullElseGet(
                grids.get(antenna), () -> new PartialGrid(GridRegion.full(carrier.bandwidthRbs(), carrier.prefix())));
        grids.set(antenna, grid);
        return grid;
    }

    private boolean fits(Section section) {
        return section.symbol() < carrier.prefix().symbolsPerSubframe() && section.lastPrb() < carrier.bandwidthRbs();
    }

    private List<@Nullable PartialGrid> noGrids() {
        return new ArrayList<>(Collections.nCopies(fronthaul.eaxcIds().size(), null));
    }

    private void warnOnce(String kind, Message message, String fault) {
        if (warned.add(kind)) {
            warnings.warn(name() + ": a packet of frameId " + message.wrappedTti() / 10 + ", subframeId "
                    + message.wrappedTti() % 10 + " " + fault + "; all such are left out");
        }
    }

    @Override
    public void close() {
        source.close();
    }
}
