package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.uci.Measurement;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes rows of numbers and of the project's own words, which never need quotes. Every locale gives the same bytes. */
public final class CsvOutput {
    private final OutputFolder folder;
    private final String name;
    private final Writer writer;
    private final StringBuilder row = new StringBuilder();

    public CsvOutput(OutputFolder folder, String name, String header) {
        this.folder = folder;
        this.name = name;
        this.writer = folder.writer(name);
        add(header).endRow();
    }

    public CsvOutput add(String word) {
        row.append(word).append(',');
        return this;
    }

    public CsvOutput add(long number) {
        row.append(number).append(',');
        return this;
    }

    /** Leaves some cells empty. */
    public CsvOutput skip(int cells) {
        row.append(",".repeat(cells));
        return this;
    }

    /** Adds the SNR and the delay, or leaves both empty. */
    public CsvOutput add(@Nullable Measurement measurement) {
        return measurement == null
                ? skip(2)
                : addHundredths(measurement.snrDb()).addHundredths(measurement.timingUs());
    }

    /** Adds a number with two decimals, and never as "-0.00". */
    public CsvOutput addHundredths(double number) {
        long hundredths = Math.round(Math.abs(number) * 100);
        row.append(number < 0 && hundredths > 0 ? "-" : "").append(hundredths / 100);
        row.append('.').append(hundredths / 10 % 10);
        return add(hundredths % 10);
    }

    public void endRow() {
        row.setCharAt(row.length() - 1, '\n');
        try {
            writer.append(row);
        } catch (IOException e) {
            throw folder.failure(name, e);
        }
        row.setLength(0);
    }
}
