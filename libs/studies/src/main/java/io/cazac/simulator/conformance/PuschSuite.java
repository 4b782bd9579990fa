package io.cazac.simulator.conformance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** TS 36.104 clauses 8.2.1 to 8.2.4. */
final class PuschSuite implements Suite {
    @Override
    public List<String> names() {
        return PuschRequirement.ALL.stream().map(PuschRequirement::name).toList();
    }

    @Override
    public boolean run(List<String> names, Method method, int threads, Consumer<String> console, Output folder) {
        Map<PuschRequirement, List<PuschRequirement>> byStandIn = PuschRequirement.ALL.stream()
                .filter(test -> names.contains(test.name()))
                .collect(Collectors.groupingBy(PuschRequirement::standIn, LinkedHashMap::new, Collectors.toList()));
        List<PuschOutcome> outcomes = new ArrayList<>();
        console.accept(PuschReport.HEADING);
        Parallel.run(List.copyOf(byStandIn.keySet()), test -> PuschOutcome.measure(test, method), threads, run -> {
            for (PuschRequirement test : Objects.requireNonNull(byStandIn.get(run.requirement()))) {
                var outcome = new PuschOutcome(test, run.steps(), run.falseAlarms());
                outcomes.add(outcome);
                console.accept(PuschReport.line(outcome));
            }
        });
        var report = new PuschReport(outcomes);
        console.accept("");
        report.summary().forEach(console);
        folder.write("conformance-pusch.md", report.markdown(method));
        folder.write("conformance-pusch.csv", report.csv());
        return outcomes.stream().allMatch(PuschOutcome::passes);
    }
}
