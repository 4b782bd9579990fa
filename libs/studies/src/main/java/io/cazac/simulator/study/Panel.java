package io.cazac.simulator.study;

import io.cazac.simulator.chart.Chart;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One chart of a study: curves of one measure against one variable.
 *
 * @param measure its name in the CSV file
 */
record Panel(String measure, String title, String label, boolean logarithmic, List<Curve<Estimate>> curves) {
    static final String CSV_HEADER = "measure,series,variable,x,value,lower,upper,trials\n";

    private static final MathContext CSV_DIGITS = new MathContext(4);
    private static final MathContext TABLE_DIGITS = new MathContext(3);

    static Panel linear(String measure, String title, String label, List<Curve<Estimate>> curves) {
        return new Panel(measure, title, label, false, curves);
    }

    static Panel logarithmic(String measure, String title, String label, List<Curve<Estimate>> curves) {
        return new Panel(measure, title, label, true, curves);
    }

    Chart chart() {
        Chart chart = new Chart(title, curves.get(0).parameter().label(), label);
        for (Curve<Estimate> curve : curves) {
            chart.curve(
                    curve.name(),
                    IntStream.range(0, curve.points().size())
                            .mapToObj(i -> point(
                                    curve.parameter().values().get(i),
                                    curve.points().get(i)))
                            .toList());
        }
        return logarithmic ? chart.logarithmic() : chart;
    }

    String csvRows() {
        StringBuilder rows = new StringBuilder();
        for (Curve<Estimate> curve : curves) {
            for (int i = 0; i < curve.points().size(); i++) {
                Estimate point = curve.points().get(i);
                String numbers = Stream.of(
                                curve.parameter().values().get(i), point.value(), point.lower(), point.upper())
                        .map(value -> text(value, CSV_DIGITS))
                        .collect(Collectors.joining(","));
                rows.append(String.join(
                        ",", measure, curve.name(), curve.parameter().column(), numbers, point.trials() + "\n"));
            }
        }
        return rows.toString();
    }

    String table() {
        SweptParameter parameter = curves.get(0).parameter();
        StringBuilder table = new StringBuilder(title + ": " + label + "\n");
        table.append(row(parameter.label(), parameter.values().stream()));
        for (Curve<Estimate> curve : curves) {
            table.append(row(curve.name(), curve.points().stream().map(Estimate::value)));
        }
        return table.toString();
    }

    private static String row(String name, Stream<Double> values) {
        return values.map(value -> String.format(Locale.ROOT, " %8s", text(value, TABLE_DIGITS)))
                .collect(Collectors.joining("", String.format(Locale.ROOT, "  %-38s", name), "\n"));
    }

    private static String text(double value, MathContext digits) {
        return new BigDecimal(value, digits).stripTrailingZeros().toPlainString();
    }

    /** A logarithmic axis cannot show zero errors, so they are drawn as half an error. */
    private Chart.Point point(double x, Estimate estimate) {
        double floor = logarithmic && estimate.value() == 0 ? 0.5 / estimate.trials() : Double.NEGATIVE_INFINITY;
        return new Chart.Point(
                x, Math.max(estimate.value(), floor), Math.max(estimate.lower(), floor), estimate.upper());
    }
}
