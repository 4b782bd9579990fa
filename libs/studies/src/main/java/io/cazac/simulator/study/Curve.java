package io.cazac.simulator.study;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** What one arrangement gave at each value of a variable. */
record Curve<T>(String name, Variable variable, List<T> points) {
    /** Measures the points side by side. */
    static <T> Curve<T> measure(String name, Variable variable, DoubleFunction<T> point) {
        return new Curve<>(
                name,
                variable,
                variable.values().parallelStream().map(point::apply).toList());
    }

    /** Takes one figure from each point of some curves. */
    static <T> List<Curve<Estimate>> select(List<Curve<T>> curves, Function<T, Estimate> figure) {
        return curves.stream()
                .map(curve -> new Curve<>(
                        curve.name,
                        curve.variable,
                        curve.points.stream().map(figure).toList()))
                .toList();
    }
}
