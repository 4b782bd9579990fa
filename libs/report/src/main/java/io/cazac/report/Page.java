package io.cazac.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The web page, as one file that needs no other. Its content security policy lets no script run but its own. */
public final class Page {
    private static final String PLOTTING = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final List<String> VIEWS = List.of(
            "dom.js",
            "summary.js",
            "table.js",
            "plot.js",
            "timeline.js",
            "data.js",
            "energy.js",
            "constellation.js",
            "band.js",
            "page.js");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private Page() {}

    /** Returns report.html. */
    public static String report(RunDigest run, Caption caption) {
        // JSON has a "<" only inside a string, where its escape means the same and cannot end the element.
        String data = run.json(caption, rnti -> true).toString().replace("<", "\\u003c");
        // Encoding replaces half a surrogate pair in the user's text, which a file's writer would refuse.
        return assemble("report.js", new String(data.getBytes(UTF_8), UTF_8), "'none'");
    }

    /** Returns the dashboard, which asks its server for {@code state} every second. */
    public static String dashboard() {
        return assemble("dashboard.js", "null", "'self'");
    }

    private static String assemble(String main, String data, String connections) {
        String plotting = resource(PLOTTING);
        String script = Stream.concat(VIEWS.stream(), Stream.of(main))
                .map(Page::resource)
                .collect(Collectors.joining("\n", "'use strict';\n", ""));
        String policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; connect-src " + connections
                + "; script-src " + hash(plotting) + " " + hash(script);
        Map<String, String> parts = Map.of(
                "policy", policy, "style", resource("page.css"), "data", data, "plotting", plotting, "script", script);
        return PLACEHOLDER
                .matcher(resource("page.html"))
                .replaceAll(name -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(name.group(1)))));
    }

    /** Line ends are made as a browser makes them before it checks a script's hash. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
