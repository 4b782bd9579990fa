package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code cazac} as a process of its own. It has the scalar kernels, so equal results also show the twins equal. */
record Child(Process process, Path folder) implements AutoCloseable {
    /** Far more than anything takes, so that a busy machine fails no test. */
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private static final Pattern PORT = Pattern.compile("\"port\":\"?(\\d+)");

    /** Starts a command, with its output and its temporary files in a new folder under {@code parent}. */
    static Child start(Path parent, Object... arguments) {
        return startFrom(System.getProperty("java.class.path"), parent, arguments);
    }

    /** As {@link #start}, from other classes, such as a release's {@code cazac.jar}. */
    static Child startFrom(String classPath, Path parent, Object... arguments) {
        try {
            Path folder = Files.createTempDirectory(parent, "child");
            List<String> command = new ArrayList<>(List.of(
                    jdkTool("java"),
                    "-Xmx512m",
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-Dsun.misc.unsafe.memory.access=allow",
                    "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")),
                    "-cp",
                    classPath,
                    Main.class.getName()));
            Stream.of(arguments).map(String::valueOf).forEach(command::add);
            ProcessBuilder builder = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile());
            return new Child(builder.start(), folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    static void waitUntil(String what, Callable<Boolean> condition) {
        await(what).atMost(PATIENCE).pollInSameThread().until(condition);
    }

    Path temporaryFiles() {
        return folder.resolve("tmp");
    }

    String log() {
        try {
            return new String(Files.readAllBytes(folder.resolve("log")), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void awaitLog(String text) {
        waitUntil(text, () -> log().contains(text) || !process.isAlive());
        assertThat(log()).contains(text);
    }

    void awaitReady() {
        waitUntil("readiness", () -> status("/readyz") == HttpURLConnection.HTTP_OK);
    }

    int awaitExit() {
        waitUntil("the exit", () -> !process.isAlive());
        return process.exitValue();
    }

    void awaitSuccess() {
        assertThat(awaitExit()).as(this::log).isZero();
    }

    /** Returns the HTTP status of a probe, for a command that was given {@code --http-port 0}. */
    int status(String path) throws IOException {
        return request(path).getResponseCode();
    }

    double metric(String name) throws IOException {
        try (InputStream page = request("/metrics").getInputStream()) {
            Matcher line = Pattern.compile("(?m)^" + name + " (.+)$")
                    .matcher(new String(page.readAllBytes(), StandardCharsets.UTF_8));
            assertThat(line.find()).as(name).isTrue();
            return Double.parseDouble(line.group(1));
        }
    }

    /** Sends SIGTERM, which Java handles as it does Ctrl-C. */
    void stop() {
        process.destroy();
        awaitExit();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly();
        awaitExit();
    }

    /** Returns the root of what it serves over HTTP. */
    URI address() {
        awaitLog("answering probes");
        String port = PORT.matcher(log()).results().findFirst().orElseThrow().group(1);
        return URI.create("http://127.0.0.1:" + port + "/");
    }

    private HttpURLConnection request(String path) throws IOException {
        return (HttpURLConnection) address().resolve(path).toURL().openConnection(Proxy.NO_PROXY);
    }
}
