package io.cazac.simulator.conformance;

import io.cazac.simulator.conformance.PuschOutcome.Step;
import io.cazac.simulator.score.ErrorRate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The outcomes of PUSCH tests as text and tables. They come in the order of {@link PuschRequirement#ALL}. */
record PuschReport(List<PuschOutcome> outcomes) {
    private static final String LINE = "%-44s %9s %8s %9s %7s %13s  %s";
    static final String HEADING =
            format(LINE, "Test", "Standard", "Margin", "Through", "95 %", "False alarms", "Verdict");

    static String line(PuschOutcome outcome) {
        Step last = outcome.last();
        return format(
                LINE,
                outcome.requirement().name(),
                format("%.1f dB", outcome.requirement().snrDb()),
                margin(last),
                format("%.1f %%", 100 * last.share().value()),
                format("+/-%.1f", 100 * ErrorRate.Z_95 * last.standardError()),
                ConformanceReport.percent(outcome.falseAlarms()),
                outcome.verdict());
    }

    /** Returns a line for each clause. */
    List<String> summary() {
        List<String> lines = new ArrayList<>();
        groups(PuschRequirement::clause).forEach((clause, group) -> {
            // Tests that share a run count once.
            ErrorRate alarms = group.stream()
                    .collect(Collectors.toMap(
                            outcome -> outcome.requirement().standIn(), PuschOutcome::falseAlarms, (one, same) -> one))
                    .values()
                    .stream()
                    .reduce(ErrorRate.NONE, ErrorRate::plus);
            lines.add(format(
                            "%s (%s): %d of %d pass, %d by 1 dB or more, %d by 2 dB or more.",
                            clause.title,
                            clause.number,
                            passingBy(0, group),
                            group.size(),
                            passingBy(PuschOutcome.GOAL_DB, group),
                            passingBy(PuschOutcome.AIM_DB, group))
                    + (alarms.trials() == 0 ? "" : " False alarms: " + ConformanceReport.percent(alarms) + "."));
        });
        return lines;
    }

    /** Returns a Markdown page with the rows of the standard's tables, and a column for each bandwidth. */
    String markdown(Method method) {
        var text = new StringBuilder(format(
                """
                # PUSCH conformance results

                Written by `cazac conformance pusch`: `--trials %d`, seed %d, %s, %s.
                Each cell has the largest margin over TS 36.104, of 2, 1 and 0 dB, at which the limit was met, and in brackets the
                percentage that got through there. With `~`, that percentage is too near the limit to be sure of its side at 99 %%.

                """,
                method.trials(),
                method.seed(),
                method.continuousFading() ? "continuous fading" : "independent fades",
                method.throughSamples() ? "through samples" : "on grids"));
        summary().forEach(line -> text.append("- ").append(line).append('\n'));
        text.append("\n| Test |");
        TestNames.BANDWIDTHS_RBS.forEach(
                rbs -> text.append(' ').append(TestNames.megahertz(rbs)).append(" MHz |"));
        text.append("\n|")
                .append("---|".repeat(TestNames.BANDWIDTHS_RBS.size() + 1))
                .append('\n');
        groups(PuschRequirement::row).forEach((row, group) -> {
            text.append("| ").append(row).append(" |");
            for (int rbs : TestNames.BANDWIDTHS_RBS) {
                group.stream()
                        .filter(outcome -> outcome.requirement().bandwidthRbs() == rbs)
                        .forEach(outcome -> text.append(' ').append(cell(outcome)));
                text.append(" |");
            }
            text.append('\n');
        });
        return text.toString();
    }

    /** Returns a CSV file with a row for each SNR at which each test was run. */
    String csv() {
        var csv =
                new StringBuilder("test,standard_snr_db,snr_db,successes,trials,standard_error,met,settled,verdict\n");
        for (PuschOutcome outcome : outcomes) {
            for (Step step : outcome.steps()) {
                csv.append(format(
                                "%s,%.1f,%.1f,%d,%d,%.4f,%d,%d,%s",
                                outcome.requirement().name(),
                                outcome.requirement().snrDb(),
                                step.snrDb(),
                                step.share().successes(),
                                step.share().trials(),
                                step.standardError(),
                                step.met() ? 1 : 0,
                                step.settled() ? 1 : 0,
                                outcome.verdict()))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    private static String cell(PuschOutcome outcome) {
        String figures = format(
                "%s (%.1f)",
                margin(outcome.last()), 100 * outcome.last().share().value());
        return outcome.passesBy(PuschOutcome.GOAL_DB) ? figures : figures + " **" + outcome.verdict() + "**";
    }

    private static String margin(Step step) {
        return (step.settled() ? "" : "~") + (step.met() ? step.marginDb() + " dB" : "none");
    }

    private static long passingBy(int marginDb, List<PuschOutcome> group) {
        return group.stream().filter(outcome -> outcome.passesBy(marginDb)).count();
    }

    private <K> Map<K, List<PuschOutcome>> groups(Function<PuschRequirement, K> key) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        key.compose(PuschOutcome::requirement), LinkedHashMap::new, Collectors.toList()));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
