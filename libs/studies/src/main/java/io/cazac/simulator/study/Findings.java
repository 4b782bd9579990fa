package io.cazac.simulator.study;

import io.cazac.simulator.chart.Chart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** What a study measured. */
public final class Findings {
    private final List<Panel> panels;

    Findings(Panel... panels) {
        this.panels = List.of(panels);
    }

    /** Returns a row for each point, with the ends of its 95 % confidence interval. */
    public String csv() {
        return panels.stream().map(Panel::csvRows).collect(Collectors.joining("", Panel.CSV_HEADER, ""));
    }

    /** Returns a table of the values for each chart, without their intervals. */
    public String tables() {
        return panels.stream().map(Panel::table).collect(Collectors.joining("\n"));
    }

    /** Writes all the charts as one PNG file. */
    public void writePlot(Path file) throws IOException {
        Chart.write(panels.stream().map(Panel::chart).toList(), file);
    }
}
