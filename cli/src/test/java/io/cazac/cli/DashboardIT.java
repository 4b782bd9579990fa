package io.cazac.cli;

import static io.cazac.cli.Child.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cazac.cli.embedded.LocalDeployment;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.Delivery;
import io.cazac.testing.NeedsProgram;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard, in a browser, on a broker with every service. */
@NeedsProgram({"chromium", "chromium-browser"})
@NeedsProgram("chromedriver")
class DashboardIT {
    private static final Pattern ADDRESS = Pattern.compile("the dashboard is at (http://127\\.0\\.0\\.1:\\d+/)");

    @TempDir
    private static Path folder;

    private static Browser browser;
    private static LocalDeployment deployment;
    private static TestCapture capture;
    private static String brokers;

    @BeforeAll
    static void start() {
        browser = new Browser();
        deployment = new LocalDeployment(ClientProperties.NONE, Delivery.EXACTLY_ONCE);
        brokers = "--bootstrap-servers=" + deployment.kafka().bootstrapServers();
        capture = ReportPageIT.simulate(folder.resolve("capture"), 300);
        deployment.awaitReady();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        if (deployment != null) {
            deployment.close();
        }
    }

    @Test
    void serveShowsARunAsItsReportDoes() throws IOException {
        Path out = folder.resolve("replayed");
        try (Child server = Child.start(folder, "serve", "dashboard", brokers, "--http-port=0", "--run=wanted")) {
            server.awaitReady();
            browser.open(server.address());
            awaitText("#headline", "Waiting for a run");
            browser.errors(); // Those of an earlier page.

            Invocation replay = Invocation.of(capture.command("replay", brokers, "--run-name=wanted", "--out", out));
            capture.assertDecodedAlike(replay, out);
            awaitText("#facts", "finished");

            assertShows(ReportFileTest.data(out));
            assertThat(server.status("/metrics")).isEqualTo(200);
            assertThat(server.status("/state?run=%3Cb%3E&rnti=x")).isEqualTo(200);
            assertThat(server.status("/other")).isEqualTo(404);
            server.stop();
            awaitText("#headline", "The dashboard has stopped");
        }
    }

    @Test
    void serveShowsTheDataOfAnEarlierRunAsItsReportDoes() throws IOException {
        TestCapture data = TestCapture.dataCell(folder);
        Path out = folder.resolve("data-replayed");
        data.assertDecodedAlike(Invocation.of(data.command("replay", brokers, "--run-name=data", "--out", out)), out);
        browser.open(out.resolve("report.html").toUri());
        String parts = "#data-totals .tile, #pusch-ues tbody tr";
        List<String> reported = browser.texts(parts);
        assertThat(reported).isNotEmpty();

        try (Child server = Child.start(folder, "serve", "dashboard", brokers, "--http-port=0", "--run=data")) {
            server.awaitReady();
            browser.open(server.address());

            waitUntil("the report's figures", () -> browser.texts(parts).equals(reported));
            waitUntil("the timeline", () -> browser.plotted("pusch-timeline") > 5);
            assertThat(browser.plotted("preambles"))
                    .isPositive()
                    .isEqualTo(data.rows("prach.csv").size());
            browser.screenshot("dashboard-of-data");
            server.stop();
        }
    }

    @Test
    void replayShowsItsRunWhileItGoesOn() {
        Object[] words =
                capture.command("replay", brokers, "--speed=0.001", "--dashboard", "--out", folder.resolve("slow"));
        try (Child replay = Child.start(folder, words)) {
            replay.awaitLog("the dashboard is at");
            browser.open(URI.create(ADDRESS.matcher(replay.log())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1)));

            awaitText("#facts", "running");
            String before = browser.text("#totals .tile:first-child");
            waitUntil(
                    "more subframes",
                    () -> !browser.text("#totals .tile:first-child").equals(before));

            assertThat(browser.text("#name")).startsWith("run-");
            replay.stop();
        }
    }

    private static void assertShows(JsonNode report) throws IOException {
        JsonNode decoded = ReportFileTest.data(capture.decoded());
        for (String part : List.of("verdict", "ues", "pictures", "spectrum")) {
            assertThat(report.get(part)).as(part).isEqualTo(decoded.get(part));
        }
        awaitText("#evidence", report.at("/verdict/evidence").asText());
        assertThat(browser.texts("#ues tbody tr")).hasSize(report.get("ues").size());
        for (String plot : ReportPageIT.PLOTS) {
            waitUntil(plot, () -> browser.plotted(plot) > 5);
        }
        for (String service : List.of("demodulator", "decoder", "harq-router", "allocator")) {
            waitUntil(
                    service,
                    () -> browser.text("[data-service=" + service + "].good")
                            .matches(".*latency[0-9,]+ ms.*lag [0-9,]+ records"));
        }
        browser.screenshot("dashboard");
        assertThat(browser.errors()).isEmpty();
    }

    private static void awaitText(String selector, String text) {
        waitUntil(text, () -> browser.text(selector).contains(text));
    }
}
