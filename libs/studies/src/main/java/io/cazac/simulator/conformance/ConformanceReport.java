package io.cazac.simulator.conformance;

import io.cazac.simulator.chart.Chart;
import io.cazac.simulator.score.ErrorCurve;
import io.cazac.simulator.score.ErrorRate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The outcomes of a run as text, tables and charts. */
public final class ConformanceReport {
    private static final String LINE = "%-38s %9s %8s %8s %7s %13s  %s";

    /** The head of the columns of {@link #line}. */
    public static final String HEADING =
            format(LINE, "Test", "Standard", "Met at", "Margin", "95 %", "False alarms", "Verdict");

    private final List<Outcome> outcomes;

    /** Takes at least one outcome, in the order of {@link Requirements#ALL}. */
    public ConformanceReport(List<Outcome> outcomes) {
        this.outcomes = List.copyOf(outcomes);
    }

    /** Returns one outcome as a line of a table. */
    public static String line(Outcome outcome) {
        var crossing = outcome.crossing();
        return format(
                LINE,
                outcome.requirement().name(),
                format("%.1f dB", outcome.requirement().snrDb()),
                crossing.map(met -> format("%.1f dB", met.snrDb())).orElse("never"),
                crossing.isPresent() ? format("%.1f dB", outcome.marginDb()) : "",
                crossing.map(met -> format("+/-%.1f", met.uncertaintyDb())).orElse(""),
                percent(outcome.falseAlarms()),
                verdict(outcome));
    }

    /** Returns a line for each procedure, with its margins and its false alarms. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        groups(Requirement::procedure).forEach((procedure, group) -> {
            Outcome worst = group.stream()
                    .min(Comparator.comparingDouble(Outcome::marginDb))
                    .orElseThrow();
            ErrorRate alarms = falseAlarms(group);
            lines.add(format(
                            "%s: %d of %d pass, %d by %d dB or more.",
                            procedure.title(),
                            group.stream().filter(Outcome::passes).count(),
                            group.size(),
                            group.stream().filter(Outcome::meetsGoal).count(),
                            procedure.goalDb())
                    + (worst.crossing().isEmpty()
                            ? ""
                            : format(
                                    " Margin: mean %.1f dB, least %.1f dB.",
                                    group.stream()
                                            .mapToDouble(Outcome::marginDb)
                                            .average()
                                            .orElseThrow(),
                                    worst.marginDb()))
                    + (alarms.trials() == 0 ? "" : " False alarms: " + percent(alarms) + "."));
        });
        return lines;
    }

    /** Returns a Markdown page with the rows of the standard's tables, and a column for each bandwidth. */
    public String markdown(Method method) {
        List<String> bandwidths = outcomes.stream()
                .map(Outcome::requirement)
                .sorted(Comparator.comparingInt(Requirement::bandwidthRbs))
                .map(Requirement::megahertz)
                .distinct()
                .toList();
        StringBuilder text = new StringBuilder(format("""
                # Conformance results

                Written by `cazac conformance`: %s.
                Each cell has the margin over TS 36.104 in dB, with its 95 %% interval, and in brackets the SNR in dB at which 1 %% is lost.

                | Test |""", method));
        bandwidths.forEach(megahertz -> text.append(' ').append(megahertz).append(" MHz |"));
        text.append(" False alarms |\n|")
                .append("---|".repeat(bandwidths.size() + 2))
                .append('\n');
        groups(Requirement::row).forEach((row, group) -> {
            text.append("| ").append(row).append(" |");
            for (String megahertz : bandwidths) {
                group.stream()
                        .filter(outcome -> outcome.requirement().megahertz().equals(megahertz))
                        .forEach(outcome -> text.append(' ').append(cell(outcome)));
                text.append(" |");
            }
            text.append(' ').append(percent(falseAlarms(group))).append(" |\n");
        });
        text.append('\n');
        summary().forEach(line -> text.append("- ").append(line).append('\n'));
        return text.toString();
    }

    /** Returns a CSV file with a row for each test. */
    public String resultsCsv() {
        StringBuilder csv = new StringBuilder(
                "test,standard_snr_db,met_snr_db,margin_db,uncertainty_db,false_alarms,silent_trials,verdict\n");
        for (Outcome outcome : outcomes) {
            csv.append(format(
                            "%s,%.1f,%s,%.0f,%d,%s",
                            outcome.requirement().name(),
                            outcome.requirement().snrDb(),
                            outcome.crossing()
                                    .map(met -> format(
                                            "%.2f,%.2f,%.2f", met.snrDb(), outcome.marginDb(), met.uncertaintyDb()))
                                    .orElse(",,"),
                            outcome.falseAlarms().events(),
                            outcome.falseAlarms().trials(),
                            verdict(outcome)))
                    .append('\n');
        }
        return csv.toString();
    }

    /** Returns a CSV file with a row for each point of each curve. */
    public String curvesCsv() {
        StringBuilder csv = new StringBuilder("test,snr_db,errors,trials\n");
        for (Outcome outcome : outcomes) {
            for (ErrorCurve.Point point : outcome.curve().points()) {
                ErrorRate errors = point.errors();
                csv.append(format(
                                "%s,%.1f,%.0f,%d",
                                outcome.requirement().name(), point.snrDb(), errors.events(), errors.trials()))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    /** Returns a chart for each of the standard's rows, by name, with a curve for each bandwidth. */
    public Map<String, Chart> charts() {
        Map<String, Chart> charts = new LinkedHashMap<>();
        groups(Requirement::row).forEach((row, group) -> charts.put(row, chart(group)));
        return charts;
    }

    private static Chart chart(List<Outcome> row) {
        Requirement first = row.get(0).requirement();
        Chart chart = new Chart(
                        first.procedure().title() + ": " + first.conditions(),
                        "SNR (dB)",
                        first.procedure().isReport() ? "Share of reports lost" : "Share of ACKs missed")
                .logarithmic();
        row.forEach(outcome -> chart.curve(outcome.requirement().megahertz() + " MHz", plot(outcome.curve())));
        var span = row.stream()
                .flatMap(outcome -> outcome.curve().points().stream())
                .mapToDouble(ErrorCurve.Point::snrDb)
                .summaryStatistics();
        return chart.reference("Limit", List.of(atLimit(span.getMin()), atLimit(span.getMax())))
                .scatter(
                        "TS 36.104",
                        row.stream()
                                .map(outcome -> atLimit(outcome.requirement().snrDb()))
                                .toList());
    }

    private static List<Chart.Point> plot(ErrorCurve curve) {
        return curve.points().stream()
                .map(point -> new Chart.Point(
                        point.snrDb(),
                        point.errors().rate(),
                        point.errors().lower(),
                        point.errors().upper()))
                .toList();
    }

    private static Chart.Point atLimit(double snrDb) {
        return new Chart.Point(snrDb, Requirement.ERROR_LIMIT);
    }

    private <K> Map<K, List<Outcome>> groups(Function<Requirement, K> key) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        key.compose(Outcome::requirement), LinkedHashMap::new, Collectors.toList()));
    }

    private static String cell(Outcome outcome) {
        String figures = outcome.crossing()
                .map(met -> format("%.1f ± %.1f (%.1f)", outcome.marginDb(), met.uncertaintyDb(), met.snrDb()))
                .orElse("never met");
        return outcome.meetsGoal() ? figures : figures + " **" + verdict(outcome) + "**";
    }

    private static String verdict(Outcome outcome) {
        if (!outcome.passes()) {
            return "FAIL";
        }
        return outcome.meetsGoal()
                ? "pass"
                : "pass by under " + outcome.requirement().procedure().goalDb() + " dB";
    }

    private static ErrorRate falseAlarms(List<Outcome> group) {
        return group.stream().map(Outcome::falseAlarms).reduce(ErrorRate.NONE, ErrorRate::plus);
    }

    static String percent(ErrorRate rate) {
        return rate.trials() == 0 ? "-" : format("%.2f %%", 100 * rate.rate());
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
