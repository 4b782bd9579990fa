package io.cazac.capture.csv;

import static io.cazac.capture.BadInputException.quote;
import static io.cazac.capture.CaptureOptions.MAX_TTI;

import io.cazac.capture.BadInputException;
import io.cazac.capture.Warnings;
import io.cazac.capture.io.ByteSource;
import io.cazac.capture.io.TextInput;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.PuschGrant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One pass over schedule.csv, which checks the rows and puts them in order. It reads no further than it must. */
final class ScheduleRows implements AutoCloseable {
    static final int MAX_ROWS_PER_TTI = 1000;

    private static final List<String> REQUIRED = List.of("tti", "rnti", "cce", "codewords", "harq_process");

    private final String name;
    private final CsvTable table;
    private final WholeNumbers numbers;
    private final int[] columns;
    private final int directionColumn;
    private final GrantColumns grants;
    private final CellConfig cell;
    private final int highestCce;
    private final Warnings warnings;
    private final Set<String> warned = new HashSet<>();
    private final TtiCounter ttis;
    private final TreeMap<Long, List<ScheduleRow>> window = new TreeMap<>();
    private long writtenTti;
    private boolean hasRows;
    private boolean ended;

    ScheduleRows(ByteSource file, CellConfig cell, int lateness, Warnings warnings) {
        this.name = file.name();
        this.table = new CsvTable(file, REQUIRED);
        this.numbers = new WholeNumbers(table);
        this.cell = cell;
        this.highestCce = cell.highestCce();
        this.warnings = warnings;
        this.ttis = new TtiCounter(lateness, pause -> warnOnce("jump", pause));
        try {
            this.columns = REQUIRED.stream().mapToInt(table::column).toArray();
            this.directionColumn = table.column("direction");
            this.grants = new GrantColumns(table, numbers);
        } catch (BadInputException e) {
            table.close();
            throw e;
        }
    }

    /** Returns the rows of the next TTI that has any, or null once it is sure that there are no more up to {@code lastTti}. */
    @Nullable
    List<ScheduleRow> next(long lastTti) {
        while (!ended && ttis.completeTti() < (window.isEmpty() ? lastTti : Math.min(lastTti, window.firstKey()))) {
            readRow();
        }
        return window.isEmpty() || window.firstKey() > lastTti
                ? null
                : window.pollFirstEntry().getValue();
    }

    /** Returns the TTIs of the rows so far, after waiting for the first. */
    TtiCounter ttis() {
        if (!ended && ttis.firstTti().isEmpty()) {
            readRow();
        }
        return ttis;
    }

    /** Returns whether there has been an assignment or a grant. */
    boolean hasRows() {
        return hasRows;
    }

    private void readRow() {
        ended = !table.next();
        if (ended) {
            return;
        }
        writtenTti = numbers.read(columns[0], "tti", -MAX_TTI, MAX_TTI);
        if (hasTtiAlone()) {
            ttis.close(writtenTti);
            return;
        }
        try {
            add(row(ttis.row(writtenTti)));
        } catch (IllegalArgumentException tooLate) {
            throw table.fault(String.valueOf(tooLate.getMessage()));
        }
    }

    /** Columns that are not ours, such as a row number or a note, do not count. */
    private boolean hasTtiAlone() {
        for (int required = 1; required < columns.length; required++) {
            if (!table.cell(columns[required]).isEmpty()) {
                return false;
            }
        }
        return table.cell(directionColumn).isEmpty();
    }

    private ScheduleRow row(long tti) {
        int rnti = small(1, 1, UeConfig.MAX_RNTI);
        String direction = table.cell(directionColumn);
        return switch (TextInput.fold(direction)) {
            case "ul", "uplink" -> new ScheduleRow(tti, rnti, 0, 0, 0, grant(rnti, tti));
            case "", "dl", "downlink" ->
                new ScheduleRow(
                        tti, rnti, small(2, 0, highestCce), small(3, 1, 2), small(4, 0, Assignment.HARQ_PROCESSES - 1));
            default -> throw table.fault("direction is " + quote(direction) + "; allowed: dl, ul or nothing");
        };
    }

    /** A grant that cannot be costs only its own PUSCH. */
    private @Nullable PuschGrant grant(int rnti, long tti) {
        try {
            PuschGrant grant = grants.read(rnti);
            String fault = grant == null ? null : grant.fault(cell, cell.frame().puschTti(tti));
            if (fault != null) {
                throw table.fault(fault);
            }
            return grant;
        } catch (BadInputException fault) {
            warnings.warn(fault.getMessage() + "; the PUSCH of rnti " + rnti + "'s grant in TTI " + writtenTti
                    + " is not decoded");
            return null;
        }
    }

    private int small(int required, int min, int max) {
        return (int) numbers.read(columns[required], REQUIRED.get(required), min, max);
    }

    private void add(ScheduleRow row) {
        hasRows = true;
        List<ScheduleRow> rows = window.computeIfAbsent(row.tti(), tti -> new ArrayList<>());
        for (ScheduleRow other : rows) {
            if (other.rnti() == row.rnti() && other.equals(row)) {
                warnOnce("repeat", "repeats an earlier row; all such rows count once");
                return;
            }
            if (other.rnti() == row.rnti() && other.grant() != null && row.grant() != null) {
                warn("rnti " + row.rnti() + " has a second, different grant in TTI " + writtenTti
                        + ", which is left out");
                return;
            }
            if (!row.uplink() && !other.uplink()) {
                checkAssignments(other, row);
            }
        }
        if (rows.size() == MAX_ROWS_PER_TTI) {
            throw table.fault("TTI " + writtenTti + " has more rows than the limit of " + MAX_ROWS_PER_TTI);
        }
        rows.add(row);
    }

    private void checkAssignments(ScheduleRow other, ScheduleRow row) {
        if (other.rnti() == row.rnti()) {
            throw table.fault("rnti " + row.rnti() + " has a second, different assignment in TTI " + writtenTti);
        }
        if (other.cce() == row.cce() && !warned.contains("shared")) {
            warnOnce(
                    "shared",
                    "rnti " + other.rnti() + " and " + row.rnti() + " have the same cce in TTI " + writtenTti
                            + ", so their ACKs cannot be told apart");
        }
    }

    private void warnOnce(String kind, String message) {
        if (warned.add(kind)) {
            warn(message);
        }
    }

    private void warn(String message) {
        warnings.warn(name + ", line " + table.line() + ": " + message);
    }

    @Override
    public void close() {
        table.close();
    }
}
