package io.cazac.simulator.conformance;

import io.cazac.simulator.chart.Chart;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** TS 36.104 clause 8.3. */
final class PucchSuite implements Suite {
    @Override
    public List<String> names() {
        return Requirements.ALL.stream().map(Requirement::name).toList();
    }

    @Override
    public boolean run(List<String> names, Method method, int threads, Consumer<String> console, Output folder)
            throws IOException {
        console.accept(ConformanceReport.HEADING);
        List<Outcome> outcomes = Sweep.runAll(
                Requirements.ALL.stream()
                        .filter(test -> names.contains(test.name()))
                        .toList(),
                method,
                threads,
                outcome -> console.accept(ConformanceReport.line(outcome)));
        ConformanceReport report = new ConformanceReport(outcomes);
        console.accept("");
        report.summary().forEach(console);
        folder.write("conformance.md", report.markdown(method));
        folder.write("conformance.csv", report.resultsCsv());
        folder.write("curves.csv", report.curvesCsv());
        for (Map.Entry<String, Chart> chart : report.charts().entrySet()) {
            chart.getValue().write(folder.file(chart.getKey() + ".png"));
        }
        return outcomes.stream().allMatch(Outcome::passes);
    }
}
