package io.cazac.simulator.conformance;

import static io.cazac.simulator.conformance.PrachOutcome.GOAL_DB;

import io.cazac.simulator.score.ErrorRate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** TS 36.104 clause 8.4, for formats 0 to 3. */
final class PrachSuite implements Suite {
    private static final String LINE = "%-48s %9s %8s %15s %13s  %s";

    @Override
    public List<String> names() {
        return PrachRequirement.ALL.stream().map(PrachRequirement::name).toList();
    }

    @Override
    public boolean run(List<String> names, Method method, int threads, Consumer<String> console, Output folder) {
        List<PrachRequirement> tests = PrachRequirement.ALL.stream()
                .filter(test -> names.contains(test.name()))
                .toList();
        console.accept(String.format(LINE, "Test", "Standard", "Margin", "Errors at 1 dB", "False alarms", "Verdict"));
        List<PrachOutcome> outcomes = Parallel.run(
                tests, test -> PrachOutcome.measure(test, method), threads, outcome -> console.accept(line(outcome)));
        console.accept("");
        console.accept(summary(outcomes));
        folder.write("conformance-prach.md", markdown(outcomes, method));
        folder.write("conformance-prach.csv", csv(outcomes));
        return outcomes.stream().allMatch(PrachOutcome::passes)
                && !total(outcomes, PrachOutcome::falseAlarms).exceeds(PrachRequirement.FALSE_ALARM_LIMIT);
    }

    private static String line(PrachOutcome outcome) {
        return String.format(
                LINE,
                outcome.requirement().name(),
                outcome.requirement().snrDb() + " dB",
                margin(outcome),
                count(outcome.errors()),
                count(outcome.falseAlarms()),
                outcome.verdict());
    }

    private static String summary(List<PrachOutcome> outcomes) {
        ErrorRate errors = total(outcomes, PrachOutcome::errors);
        return String.format(
                Locale.ROOT,
                "PRACH (8.4): %d of %d pass, %d by 1 dB or more, %d by 2 dB or more. Errors at 1 dB: %s (%.2f %%). False alarms: %s.",
                outcomes.stream().filter(PrachOutcome::passes).count(),
                outcomes.size(),
                passingBy(GOAL_DB, outcomes),
                passingBy(GOAL_DB + 1, outcomes),
                count(errors),
                100 * errors.rate(),
                count(total(outcomes, PrachOutcome::falseAlarms)));
    }

    private static String markdown(List<PrachOutcome> outcomes, Method method) {
        var text =
                new StringBuilder(String.format(Locale.ROOT, """
                # PRACH conformance results

                Written by `cazac conformance prach --trials %d --seed %d`.
                Each cell has the margin over TS 36.104, in whole decibels up to 2, and in brackets the errors 1 dB below the standard's SNR.

                %s

                | Test | Format 0 | Format 1 | Format 2 | Format 3 |
                |---|---|---|---|---|
                """, method.trials(), method.seed(), summary(outcomes)));
        outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.requirement().row(), LinkedHashMap::new, Collectors.toList()))
                .forEach((row, group) -> {
                    String[] cells = {"", "", "", ""};
                    group.forEach(outcome -> cells[outcome.requirement().format()] = cell(outcome));
                    text.append("| ")
                            .append(row)
                            .append(" | ")
                            .append(String.join(" | ", cells))
                            .append(" |\n");
                });
        return text.toString();
    }

    private static String csv(List<PrachOutcome> outcomes) {
        var csv =
                new StringBuilder("test,standard_snr_db,margin_db,errors,trials,false_alarms,silent_trials,verdict\n");
        for (PrachOutcome outcome : outcomes) {
            csv.append(String.format(
                            Locale.ROOT,
                            "%s,%.1f,%s,%.0f,%d,%.0f,%d,%s",
                            outcome.requirement().name(),
                            outcome.requirement().snrDb(),
                            outcome.marginDb() < 0 ? "" : outcome.marginDb(),
                            outcome.errors().events(),
                            outcome.errors().trials(),
                            outcome.falseAlarms().events(),
                            outcome.falseAlarms().trials(),
                            outcome.verdict()))
                    .append('\n');
        }
        return csv.toString();
    }

    private static String cell(PrachOutcome outcome) {
        String figures = margin(outcome) + " (" + count(outcome.errors()) + ")";
        return outcome.passes() && outcome.marginDb() >= GOAL_DB ? figures : figures + " **" + outcome.verdict() + "**";
    }

    private static String margin(PrachOutcome outcome) {
        return outcome.marginDb() < 0 ? "none" : outcome.marginDb() + " dB";
    }

    private static String count(ErrorRate rate) {
        return (long) rate.events() + " of " + rate.trials();
    }

    private static long passingBy(int marginDb, List<PrachOutcome> outcomes) {
        return outcomes.stream()
                .filter(outcome -> outcome.passes() && outcome.marginDb() >= marginDb)
                .count();
    }

    private static ErrorRate total(List<PrachOutcome> outcomes, Function<PrachOutcome, ErrorRate> part) {
        return outcomes.stream().map(part).reduce(ErrorRate.NONE, ErrorRate::plus);
    }
}
