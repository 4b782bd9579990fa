package io.cazac.simulator.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.simulator.chart.Chart.Point;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartTest {
    @Test
    void drawsALogarithmicCurveThatReachesZero(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("chart.png");
        new Chart("title", "x", "y")
                .logarithmic()
                .curve("falls", List.of(new Point(0, 0.1, 0.05, 0.2), new Point(1, 0.01, 0, 0.02), new Point(2, 0)))
                .scatter("nothing", List.of(new Point(Double.NaN, 1)))
                .write(file);

        BufferedImage image = ImageIO.read(file.toFile());
        assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .contains(0xFF0072B2);
    }
}
