package io.cazac.capture.csv;

import static io.cazac.capture.BadInputException.quote;
import static io.cazac.capture.CaptureOptions.MAX_TTI;

import io.cazac.capture.BadInputException;
import io.cazac.capture.Ttis;
import io.cazac.capture.Warnings;
import io.cazac.capture.io.ByteSource;
import io.cazac.capture.io.TextInput;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.Assignment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One pass over schedule.csv, which checks the rows, unwraps their TTIs and puts them in order. */
final class ScheduleRows implements AutoCloseable {
    static final int MAX_DISORDER_TTIS = 1000;
    static final int MAX_ROWS_PER_TTI = 1000;

    private static final List<String> REQUIRED = List.of("tti", "rnti", "cce", "codewords", "harq_process");

    private final String name;
    private final CsvTable table;
    private final WholeNumbers numbers;
    private final int[] columns;
    private final int directionColumn;
    private final int highestCce;
    private final Warnings warnings;
    private final Set<String> warned = new HashSet<>();
    private final TreeMap<Long, List<ScheduleRow>> window = new TreeMap<>();
    private @Nullable ScheduleRow first;
    private long previousWritten;
    private long previousTti;
    private long latestTti;
    private boolean countsOn;
    private boolean ended;

    ScheduleRows(ByteSource file, int highestCce, Warnings warnings) {
        this.name = file.name();
        this.table = new CsvTable(file, REQUIRED);
        this.numbers = new WholeNumbers(table);
        this.highestCce = highestCce;
        this.warnings = warnings;
        try {
            this.columns = REQUIRED.stream().mapToInt(table::column).toArray();
            this.directionColumn = table.column("direction");
        } catch (BadInputException e) {
            table.close();
            throw e;
        }
    }

    /** Returns the rows of the next TTI that has any, or null after the last. */
    @Nullable
    List<ScheduleRow> next() {
        while (!ended && (window.isEmpty() || window.firstKey() >= latestTti - MAX_DISORDER_TTIS)) {
            ended = !table.next();
            if (!ended) {
                add(row());
            }
        }
        return window.isEmpty() ? null : window.pollFirstEntry().getValue();
    }

    /** Returns the file's first row, once {@link #next} has been called. */
    @Nullable
    ScheduleRow first() {
        return first;
    }

    /** Returns whether a TTI so far was written past the wrap. */
    boolean countsOn() {
        return countsOn;
    }

    long latestTti() {
        return latestTti;
    }

    private ScheduleRow row() {
        long tti = unwrap(numbers.read(columns[0], "tti", -MAX_TTI, MAX_TTI));
        int rnti = small(1, 1, UeConfig.MAX_RNTI);
        String direction = table.cell(directionColumn);
        return switch (TextInput.fold(direction)) {
            case "ul", "uplink" -> new ScheduleRow(tti, rnti, 0, 0, 0);
            case "", "dl", "downlink" ->
                new ScheduleRow(
                        tti, rnti, small(2, 0, highestCce), small(3, 1, 2), small(4, 0, Assignment.HARQ_PROCESSES - 1));
            default -> throw table.fault("direction is " + quote(direction) + "; allowed: dl, ul or nothing");
        };
    }

    private int small(int required, int min, int max) {
        return (int) numbers.read(columns[required], REQUIRED.get(required), min, max);
    }

    private long unwrap(long written) {
        long tti = first == null ? written : following(written);
        countsOn |= written >= Ttis.PERIOD;
        latestTti = first == null ? tti : Math.max(latestTti, tti);
        previousWritten = written;
        previousTti = tti;
        return tti;
    }

    private long following(long written) {
        long earliest = latestTti - MAX_DISORDER_TTIS;
        long asWritten = previousTti + written - previousWritten;
        if (written >= Ttis.PERIOD && asWritten >= earliest) {
            return asWritten;
        }
        long nearest = Ttis.nearest(written, previousTti, Ttis.PERIOD);
        if (nearest >= earliest) {
            return nearest;
        }
        if (asWritten >= earliest) {
            warnOnce("jump", "tti jumps from " + previousWritten + " to " + written + ", which is taken as a pause");
            return asWritten;
        }
        throw table.fault("tti " + written + " is " + (latestTti - nearest)
                + " TTIs before an earlier row; rows may be out of order by " + MAX_DISORDER_TTIS
                + " at most, so sort them by time");
    }

    private void add(ScheduleRow row) {
        first = first == null ? row : first;
        List<ScheduleRow> rows = window.computeIfAbsent(row.tti(), tti -> new ArrayList<>());
        for (ScheduleRow other : rows) {
            if (other.rnti() == row.rnti() && other.equals(row)) {
                warnOnce("repeat", "repeats an earlier row; all such rows count once");
                return;
            }
            if (row.uplink() || other.uplink()) {
                continue;
            }
            if (other.rnti() == row.rnti()) {
                throw table.fault(
                        "rnti " + row.rnti() + " has a second, different assignment in TTI " + previousWritten);
            }
            if (other.cce() == row.cce() && !warned.contains("shared")) {
                warnOnce(
                        "shared",
                        "rnti " + other.rnti() + " and " + row.rnti() + " have the same cce in TTI " + previousWritten
                                + ", so their ACKs cannot be told apart");
            }
        }
        if (rows.size() == MAX_ROWS_PER_TTI) {
            throw table.fault("TTI " + previousWritten + " has more rows than the limit of " + MAX_ROWS_PER_TTI);
        }
        rows.add(row);
    }

    private void warnOnce(String kind, String message) {
        if (warned.add(kind)) {
            warnings.warn(name + ", line " + table.line() + ": " + message);
        }
    }

    @Override
    public void close() {
        table.close();
    }
}
