package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.testing.Checkout;
import io.cazac.testing.NeedsProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** report.html, in a browser. */
@NeedsProgram({"chromium", "chromium-browser"})
@NeedsProgram("chromedriver")
class ReportPageIT {
    static final List<String> PLOTS = List.of("timeline", "energy", "constellation", "spectrum", "srs");
    private static final String RNTIS = "#ues tbody td:first-child";
    private static final String SNRS = "#ues tbody td:nth-child(10)";

    @TempDir
    private static Path capture;

    private static Browser browser;
    private static Path report;

    @BeforeAll
    static void start() {
        browser = new Browser();
        report = simulate(capture, 100).decoded().resolve("report.html");
    }

    /** Simulates and decodes a cell that has something for every plot. */
    static TestCapture simulate(Path folder, int subframes) {
        Path cell = Checkout.root().resolve("examples/layouts/srs-truncated.yaml");
        Invocation run =
                Invocation.of("simulate", "--cell", cell, "--subframes", subframes, "--seed", 1, "--out", folder);
        assertThat(run.status()).as(run.err()).isZero();
        return TestCapture.decode(folder, folder.resolve("decoded"));
    }

    @AfterEach
    void thePageMadeNoError() {
        assertThat(browser.errors()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void showsAVerdictEveryUeAndEveryPlotFromOneFile() throws IOException {
        browser.open(report.toUri());
        browser.screenshot("report");

        assertThat(browser.text("#headline")).isEqualTo("The uplink decodes well");
        assertThat(browser.texts(RNTIS))
                .hasSameElementsAs(Files.readAllLines(report.resolveSibling("uci.csv")).stream()
                        .skip(1)
                        .map(row -> row.split(",")[1])
                        .toList());
        assertThat(PLOTS)
                .allSatisfy(id -> assertThat(browser.plotted(id)).as(id).isGreaterThan(5));
        assertThat(browser.evaluate("performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        assertThat((String) browser.evaluate("document.body.innerText")).doesNotContain("PUSCH", "Preambles");
    }

    @Test
    void showsEachUesBlocksAndThePreambles(@TempDir Path folder) throws IOException {
        TestCapture data = TestCapture.dataCell(folder);
        List<String> granted =
                data.rows("pusch.csv").stream().map(row -> row[1]).toList();

        browser.open(data.decoded().resolve("report.html").toUri());
        browser.screenshot("report-of-data");

        List<String> rntis = browser.texts("#pusch-ues tbody td:first-child");
        assertThat(rntis).hasSameElementsAs(granted);
        assertThat(browser.find("#data-totals").getText()).contains("from " + granted.size() + " grants");
        browser.find("#pusch-ues tbody tr:nth-child(2)").click();
        assertThat(browser.text("#pusch-title, #timeline-title"))
                .isEqualTo("Timeline of RNTI " + rntis.get(1) + " PUSCH of RNTI " + rntis.get(1));
        assertThat(browser.plotted("pusch-timeline")).isGreaterThan(5);
        assertThat(browser.plotted("preambles"))
                .isPositive()
                .isEqualTo(data.rows("prach.csv").size());
        assertThat(browser.text("main")).doesNotContain("NaN", "null", "undefined");
        filter(rntis.get(1) + " blocks>0");
        assertThat(browser.texts("main tbody td:first-child")).containsExactly(rntis.get(1), rntis.get(1));
    }

    @Test
    void theTableSortsByNumberInBothDirections() {
        browser.open(report.toUri());

        browser.find("th[data-key=snrDb] button").click();
        assertThat(snrs()).isSorted();
        browser.find("th[data-key=snrDb] button").click();
        assertThat(snrs()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(snrs().get(0)).isGreaterThan(snrs().get(snrs().size() - 1));
    }

    @Test
    void theTableFiltersByRntiAndByColumn() {
        browser.open(report.toUri());
        List<Double> all = snrs();
        String last = browser.texts(RNTIS).get(all.size() - 1);
        double median = all.stream().sorted().toList().get(all.size() / 2);

        filter("0x" + Integer.toHexString(Integer.parseInt(last)));
        assertThat(browser.texts(RNTIS)).containsExactly(last);
        filter("SNR >= " + median);
        assertThat(snrs()).isEqualTo(all.stream().filter(snr -> snr >= median).toList());
        filter("colour=3");
        assertThat(browser.text("#ue-count")).startsWith("Filter by");
    }

    @Test
    void aRowChoosesTheUeOfThePlots() {
        browser.open(report.toUri());
        List<String> rntis = browser.texts(RNTIS);
        long everyones = browser.plotted("constellation");

        browser.find("#ues tbody tr:nth-child(2)").click();
        assertThat(browser.text("#timeline-title")).isEqualTo("Timeline of RNTI " + rntis.get(1));
        browser.find("#ues tbody tr:nth-child(2)").sendKeys(Keys.ARROW_DOWN);
        assertThat(browser.text("#srs-title")).contains("RNTI " + rntis.get(2));
        browser.find("#constellation-own").click();
        assertThat(browser.plotted("constellation")).isBetween(1L, everyones - 1);
    }

    @Test
    void markupInANameADescriptionOrAWarningStaysText(@TempDir Path folder) throws IOException {
        String name = "<img src=x onerror=alert(1)>&amp;";
        String description = "</script><b>bold</b><!-- <script> {{script}} $1 \\u0041 \"ñ\"";
        ObjectMapper json = new ObjectMapper();
        ObjectNode meta =
                (ObjectNode) json.readTree(capture.resolve("uplink.sigmf-meta").toFile());
        meta.withObjectProperty("global").put("core:description", description);
        json.writeValue(folder.resolve(name + ".sigmf-meta").toFile(), meta);
        Files.copy(capture.resolve("uplink.sigmf-data"), folder.resolve(name + ".sigmf-data"));
        // Part of a sample draws a warning that names the file.
        Files.write(folder.resolve(name + ".sigmf-data"), new byte[1], StandardOpenOption.APPEND);

        browser.open(decode(folder.resolve(name + ".sigmf-meta"), folder).toUri());

        assertThat(browser.text("#name")).contains(name);
        assertThat(browser.text("title")).contains(name);
        assertThat(browser.text("#description")).isEqualTo(description);
        assertThat(browser.text("#warnings li")).contains(name);
        assertThat(browser.texts("img, b")).isEmpty();
    }

    @Test
    void silenceGetsABadVerdictAndEmptyPlots(@TempDir Path folder) throws IOException {
        Path meta = Files.copy(capture.resolve("uplink.sigmf-meta"), folder.resolve("uplink.sigmf-meta"));
        Files.write(
                folder.resolve("uplink.sigmf-data"), new byte[(int) Files.size(capture.resolve("uplink.sigmf-data"))]);

        browser.open(decode(meta, folder).toUri());
        browser.screenshot("report-of-silence");

        assertThat(browser.text("#verdict.bad #headline")).isEqualTo("Next to nothing was heard");
        assertThat(browser.text("main")).doesNotContain("NaN", "null", "undefined");
        assertThat(browser.plotted("constellation")).isZero();
    }

    private static void filter(String text) {
        browser.find("#filter").clear();
        browser.find("#filter").sendKeys(text);
    }

    private static List<Double> snrs() {
        return browser.texts(SNRS).stream()
                .filter(text -> !text.equals("–"))
                .map(text -> Double.valueOf(text.replace('−', '-')))
                .toList();
    }

    private static Path decode(Path recording, Path out) {
        Path cell = capture.resolve("cell.yaml");
        Path schedule = capture.resolve("schedule.csv");
        Invocation run = Invocation.of("decode", recording, "--cell", cell, "--schedule", schedule, "--out", out);
        assertThat(run.status()).as(run.err()).isZero();
        return out.resolve("report.html");
    }
}
