package io.cazac.capture.csv;

import static io.cazac.capture.BadInputException.quote;
import static io.cazac.capture.CaptureOptions.MAX_TTI;

import io.cazac.capture.BadInputException;
import io.cazac.capture.io.ByteSource;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads uci.csv or truth.csv, a subframe at a time. The rows must be in the order of their TTIs. */
public final class UciRows implements AutoCloseable {
    /** What {@link #nextTti} gives after the last row. */
    public static final long END = Long.MAX_VALUE;

    private static final int MAX_ROWS_PER_TTI = 100_000;
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{0,9}[.,]?\\d{1,20}([eE][-+]?\\d{1,2})?");

    private final CsvTable table;
    private final WholeNumbers numbers;
    private final Columns columns;
    private long nextTti = -MAX_TTI;

    public UciRows(Path file) {
        table = new CsvTable(ByteSource.of(file), List.of("tti", "rnti", "kind", "value"));
        numbers = new WholeNumbers(table);
        try {
            columns = new Columns(
                    table.column("tti"),
                    table.column("rnti"),
                    table.column("kind"),
                    table.column("value"),
                    table.column("snr_db"),
                    table.column("timing_us"));
            advance();
        } catch (BadInputException fault) {
            table.close();
            throw fault;
        }
    }

    /** Returns the TTI of the first row that has not been read, or {@link #END}. */
    public long nextTti() {
        return nextTti;
    }

    /** Reads the rows of a TTI, of which there are none if it is before {@link #nextTti}. */
    public SubframeUci read(long tti) {
        List<Uci> rows = new ArrayList<>();
        for (; nextTti == tti; advance()) {
            if (rows.size() == MAX_ROWS_PER_TTI) {
                throw table.fault("TTI " + tti + " has more rows than the limit of " + MAX_ROWS_PER_TTI);
            }
            rows.add(row());
        }
        return new SubframeUci(tti, rows);
    }

    @Override
    public void close() {
        table.close();
    }

    private void advance() {
        long tti = table.next() ? numbers.read(columns.tti(), "tti", -MAX_TTI, MAX_TTI) : END;
        if (tti < nextTti) {
            throw table.fault("tti " + tti + " comes after " + nextTti + "; sort the rows by tti");
        }
        nextTti = tti;
    }

    private Uci row() {
        int rnti = (int) numbers.read(columns.rnti(), "rnti", 1, UeConfig.MAX_RNTI);
        try {
            UciKind kind = UciKind.parse(table.cell(columns.kind()).toLowerCase(Locale.ROOT));
            UciValue value = UciValue.parse(kind, table.cell(columns.value()).toUpperCase(Locale.ROOT));
            return new Uci(rnti, kind, value, measurement());
        } catch (IllegalArgumentException refusal) {
            throw table.fault(String.valueOf(refusal.getMessage()));
        }
    }

    private @Nullable Measurement measurement() {
        String snr = table.cell(columns.snr());
        String timing = table.cell(columns.timing());
        if (snr.isEmpty() || timing.isEmpty()) {
            return null;
        }
        return new Measurement(number("snr_db", snr), number("timing_us", timing), 0, false);
    }

    /** No measurement reaches a thousand, so a comma can only be a decimal mark. */
    private static double number(String name, String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException(name + " is " + quote(text) + "; allowed: a number, or nothing");
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    private record Columns(int tti, int rnti, int kind, int value, int snr, int timing) {}
}
