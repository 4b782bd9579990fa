package io.cazac.simulator.study;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** One configuration's results at each value of a swept parameter. */
record Curve<T>(String name, SweptParameter parameter, List<T> points) {
    /** Measures the points in parallel. */
    static <T> Curve<T> measure(String name, SweptParameter parameter, DoubleFunction<T> point) {
        return new Curve<>(
                name,
                parameter,
                parameter.values().parallelStream().map(point::apply).toList());
    }

    /** Takes one figure from each point of some curves. */
    static <T> List<Curve<Estimate>> select(List<Curve<T>> curves, Function<T, Estimate> figure) {
        return curves.stream()
                .map(curve -> new Curve<>(
                        curve.name,
                        curve.parameter,
                        curve.points.stream().map(figure).toList()))
                .toList();
    }
}
