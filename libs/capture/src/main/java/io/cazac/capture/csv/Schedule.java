package io.cazac.capture.csv;

import io.cazac.capture.Ttis;
import io.cazac.capture.Warnings;
import io.cazac.capture.io.ByteSource;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Streams schedule.csv as the plans of consecutive subframes. A file is checked whole when it is opened; a pipe, as it is read. */
public final class Schedule implements AutoCloseable {
    private final String name;
    private final ScheduleRows rows;
    private final Warnings warnings;
    private final Deque<List<ScheduleRow>> ahead = new ArrayDeque<>();

    /** The pass that has seen the most of the file. */
    private final ScheduleRows survey;

    private @Nullable SubframePlan latest;
    private long firstTti;
    private long shift;
    private boolean used;

    private Schedule(String name, ScheduleRows rows, ScheduleRows survey, Warnings warnings) {
        this.name = name;
        this.rows = rows;
        this.survey = survey;
        this.warnings = warnings;
    }

    public static Schedule open(Path file, CellConfig cell, Warnings warnings) {
        ByteSource bytes = ByteSource.of(file);
        ScheduleRows survey = new ScheduleRows(bytes, cell.highestCce(), warnings);
        if (bytes.size().isEmpty()) {
            return new Schedule(bytes.name(), survey, survey, warnings);
        }
        try (survey) {
            while (survey.next() != null) {
                // Reading is what checks the rows.
            }
        }
        return new Schedule(
                bytes.name(), new ScheduleRows(bytes, cell.highestCce(), Warnings.IGNORE), survey, warnings);
    }

    /** Returns the rows of the schedule's first TTIs, in order, without using them up: for finding the frame number. */
    public List<ScheduleRow> preview(int ttis) {
        while ((ahead.isEmpty() || ttiOf(ahead.getLast()) - ttiOf(ahead.getFirst()) < ttis) && readAhead()) {
            // Each turn reads one more TTI.
        }
        return ahead.stream()
                .filter(group -> ttiOf(group) - ttiOf(ahead.getFirst()) < ttis)
                .flatMap(List::stream)
                .toList();
    }

    /** Returns an uplink subframe's plan. The first call says where the capture starts, and TTIs must not fall. */
    public SubframePlan plan(long tti) {
        if (latest == null) {
            start(tti);
        }
        if (latest == null || latest.tti() != tti) {
            latest = read(tti);
        }
        return latest;
    }

    private SubframePlan read(long tti) {
        long sentTti = tti - Assignment.FEEDBACK_DELAY;
        while ((!ahead.isEmpty() || readAhead()) && ttiOf(ahead.getFirst()) + shift <= sentTti) {
            List<ScheduleRow> group = ahead.removeFirst();
            if (ttiOf(group) + shift == sentTti) {
                used = true;
                return planOf(tti, group);
            }
        }
        return SubframePlan.empty(tti);
    }

    /** Warns if the capture, which has ended, had no use for any row. */
    public void finish() {
        ScheduleRow first = survey.first();
        if (first == null) {
            warnings.warn(name + ": has no rows, so no ACK is expected");
        } else if (!used && latest != null) {
            warnings.warn(name + ": no row is answered inside the capture: the rows are read as TTIs "
                    + (first.tti() + shift)
                    + " to " + (survey.latestTti() + shift) + ", and the capture has " + firstTti + " to "
                    + latest.tti() + "; is the first TTI right?");
        }
    }

    private void start(long tti) {
        firstTti = tti;
        preview(1);
        long written = Optional.ofNullable(survey.first()).map(ScheduleRow::tti).orElse(tti);
        // A log that counts on and spans the capture's start needs no placing, however long before it began.
        boolean placed = survey.countsOn() && written <= tti && tti <= survey.latestTti();
        shift = placed ? 0 : Ttis.nearest(written, tti, Ttis.PERIOD) - written;
    }

    private boolean readAhead() {
        List<ScheduleRow> group = rows.next();
        return group != null && ahead.add(group);
    }

    private static long ttiOf(List<ScheduleRow> group) {
        return group.get(0).tti();
    }

    private static SubframePlan planOf(long tti, List<ScheduleRow> group) {
        List<Assignment> assignments = new ArrayList<>(group.size());
        List<Integer> puschRntis = new ArrayList<>();
        for (ScheduleRow row : group) {
            if (row.uplink()) {
                puschRntis.add(row.rnti());
            } else {
                assignments.add(row.assignmentAt(tti - Assignment.FEEDBACK_DELAY));
            }
        }
        return new SubframePlan(tti, assignments, puschRntis);
    }

    @Override
    public void close() {
        rows.close();
    }
}
