package io.cazac.bench;

import static io.cazac.bench.Table.number;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, and sets each kernel's twins side by side. */
final class KernelTable {
    private KernelTable() {}

    static Table measure() {
        TimeValue iteration = TimeValue.milliseconds(300);
        return measure(new OptionsBuilder()
                .forks(1)
                .warmupIterations(5)
                .warmupTime(iteration)
                .measurementIterations(5)
                .measurementTime(iteration));
    }

    static Table measure(ChainedOptionsBuilder effort) {
        Map<String, double[]> nanos = new LinkedHashMap<>();
        for (RunResult result : run(effort)) {
            BenchmarkParams params = result.getParams();
            String name = params.getBenchmark().replaceAll(".*\\.(\\w+)Benchmark\\.", "$1 ");
            int twin = "false".equals(params.getParam("vectors")) ? 1 : 0;
            nanos.computeIfAbsent(name, unseen -> new double[2])[twin] =
                    result.getPrimaryResult().getScore();
        }
        var table = new Table("Kernel", "Vector, ns", "Scalar, ns", "Speed-up");
        nanos.forEach((name, twins) -> table.add(
                name,
                number(twins[0], 0),
                twins[1] == 0 ? "" : number(twins[1], 0),
                twins[1] == 0 ? "" : number(twins[1] / twins[0], 1)));
        return table;
    }

    private static Collection<RunResult> run(ChainedOptionsBuilder effort) {
        try {
            return new Runner(effort.mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .run();
        } catch (RunnerException failure) {
            throw new IllegalStateException("JMH failed: " + failure.getMessage(), failure);
        }
    }
}
