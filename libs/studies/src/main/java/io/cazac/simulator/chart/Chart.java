package io.cazac.simulator.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A plot of measured points with their confidence intervals, as a PNG file. */
public final class Chart {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 560;

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.TRIANGLE_DOWN);

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private boolean logarithmic;

    /** A measurement, and the ends of its interval. */
    public record Point(double x, double y, double lower, double upper) {
        /** Creates a point with no interval. */
        public Point(double x, double y) {
            this(x, y, y, y);
        }
    }

    private enum Style {
        CURVE,
        SCATTER,
        REFERENCE
    }

    private record Series(String name, Style style, List<Point> points) {}

    public Chart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Makes the vertical axis logarithmic. Points at zero are then left out. */
    public Chart logarithmic() {
        logarithmic = true;
        return this;
    }

    /** Adds points joined by a line. Names must differ. */
    public Chart curve(String name, List<Point> points) {
        return add(name, Style.CURVE, points);
    }

    /** Adds points that stand alone. */
    public Chart scatter(String name, List<Point> points) {
        return add(name, Style.SCATTER, points);
    }

    /** Adds a dashed grey line, for a limit or a theory. */
    public Chart reference(String name, List<Point> points) {
        return add(name, Style.REFERENCE, points);
    }

    /** Writes the file. It needs no display, but the system must have a font. */
    public void write(Path file) throws IOException {
        write(List.of(this), file);
    }

    /** Writes several charts into one file, two to a row. */
    public static void write(List<Chart> panels, Path file) throws IOException {
        System.setProperty("java.awt.headless", System.getProperty("java.awt.headless", "true"));
        int columns = Math.min(2, panels.size());
        int rows = (panels.size() + columns - 1) / columns;
        BufferedImage image = new BufferedImage(columns * WIDTH, rows * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        for (int i = 0; i < panels.size(); i++) {
            BufferedImage panel = BitmapEncoder.getBufferedImage(panels.get(i).draw());
            canvas.drawImage(panel, i % columns * WIDTH, i / columns * HEIGHT, null);
        }
        canvas.dispose();
        try (OutputStream out = Files.newOutputStream(file)) {
            ImageIO.write(image, "png", out);
        }
    }

    private Chart add(String name, Style style, List<Point> points) {
        series.add(new Series(name, style, List.copyOf(points)));
        return this;
    }

    private XYChart draw() {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        style(chart.getStyler());
        int drawn = 0;
        for (Series one : series) {
            List<Point> points = one.points().stream()
                    .filter(point -> shows(point.y()) && Double.isFinite(point.x()))
                    .toList();
            if (!points.isEmpty()) {
                draw(chart, new Series(one.name(), one.style(), points), one.style() == Style.REFERENCE ? 0 : drawn++);
            }
        }
        return chart;
    }

    private void draw(XYChart chart, Series one, int number) {
        boolean reference = one.style() == Style.REFERENCE;
        Color colour = reference ? Color.GRAY : new Color(COLOURS[number % COLOURS.length]);
        XYSeries line = chart.addSeries(
                one.name(),
                one.points().stream().mapToDouble(Point::x).toArray(),
                one.points().stream().mapToDouble(Point::y).toArray());
        line.setMarker(reference ? SeriesMarkers.NONE : MARKERS.get(number % MARKERS.size()));
        line.setMarkerColor(colour).setLineColor(colour);
        line.setLineStyle(
                switch (one.style()) {
                    case CURVE -> new BasicStroke(1.6f);
                    case SCATTER -> SeriesLines.NONE;
                    case REFERENCE ->
                        new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {6, 4}, 0);
                });
        // The library's own error bars are symmetric, which the interval of a small rate is not.
        for (Point point : one.points()) {
            if (point.lower() < point.upper() && shows(point.lower()) && shows(point.upper())) {
                XYSeries bar = chart.addSeries(
                        "interval " + chart.getSeriesMap().size(),
                        new double[] {point.x(), point.x()},
                        new double[] {point.lower(), point.upper()});
                bar.setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineStyle(new BasicStroke(0.8f));
                bar.setShowInLegend(false);
            }
        }
    }

    private boolean shows(double y) {
        return Double.isFinite(y) && (!logarithmic || y > 0);
    }

    private void style(XYStyler styler) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        styler.setYAxisLogarithmic(logarithmic);
        styler.setLocale(Locale.ROOT);
        styler.setYAxisDecimalPattern("0.######");
        styler.setPlotGridLinesColor(new Color(0xE4E4E4));
        styler.setAxisTitleFont(font);
        styler.setAxisTickLabelsFont(font);
        styler.setMarkerSize(7);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setLegendBorderColor(Color.WHITE);
        styler.setLegendFont(font);
        styler.setChartTitleFont(font.deriveFont(Font.BOLD, 15));
        styler.setChartPadding(16);
    }
}
