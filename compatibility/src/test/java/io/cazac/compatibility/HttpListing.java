package io.cazac.compatibility;

import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts a broker, a decoder and a dashboard, and lists their routes and metrics. The decoder has every service's metrics. */
final class HttpListing {
    private static final List<String> ROUTES = List.of("/", "/state", "/healthz", "/readyz", "/metrics");
    private static final Pattern TYPE = Pattern.compile("# TYPE (cazac_\\w+) (\\w+)");
    private static final Pattern LABELLED_SERIES = Pattern.compile("(cazac_\\w+)\\{(.*)}.*");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

    private final HttpClient client = HttpClient.newHttpClient();
    private final List<String> lines = new ArrayList<>();

    private HttpListing() {}

    static List<String> of(Build build) throws IOException, InterruptedException {
        HttpListing listing = new HttpListing();
        int kafkaPort = freePort();
        try (Server broker = Server.start(build, "broker", "--port " + kafkaPort)) {
            listing.add(broker);
            for (String name : List.of("decoder", "dashboard")) {
                try (Server service = Server.start(build, name, "--bootstrap-servers 127.0.0.1:" + kafkaPort)) {
                    listing.add(service);
                }
            }
        }
        return listing.lines;
    }

    private void add(Server server) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(Build.TIMEOUT);
        while (!isReady(server)) {
            if (!server.child().process().isAlive() || Instant.now().isAfter(deadline)) {
                throw server.child().failure();
            }
            Thread.sleep(200);
        }
        for (String route : ROUTES) {
            HttpResponse<String> answer = get(server, route);
            if (answer.statusCode() != HttpURLConnection.HTTP_NOT_FOUND) {
                String type = answer.headers().firstValue("Content-Type").orElse("");
                lines.add("route %s %s: %d %s"
                        .formatted(server.name(), route, answer.statusCode(), type.replaceFirst(";.*", "")));
            }
        }
        get(server, "/metrics").body().lines().forEach(line -> addMetric("metric " + server.name() + " ", line));
    }

    private void addMetric(String prefix, String line) {
        Matcher type = TYPE.matcher(line);
        Matcher series = LABELLED_SERIES.matcher(line);
        if (type.matches()) {
            lines.add(prefix + type.group(1) + ": " + type.group(2));
        } else if (series.matches()) {
            LABEL.matcher(series.group(2))
                    .results()
                    .forEach(label -> lines.add(prefix + series.group(1) + ": label " + label.group(1)));
        }
    }

    private boolean isReady(Server server) throws IOException, InterruptedException {
        try {
            return get(server, "/readyz").statusCode() == HttpURLConnection.HTTP_OK;
        } catch (ConnectException notListeningYet) {
            return false;
        }
    }

    private HttpResponse<String> get(Server server, String route) throws IOException, InterruptedException {
        URI uri = URI.create("http://127.0.0.1:" + server.httpPort() + route);
        return client.send(
                HttpRequest.newBuilder(uri).timeout(Build.TIMEOUT).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private record Server(String name, int httpPort, Build.Child child) implements AutoCloseable {
        static Server start(Build build, String name, String flags) throws IOException {
            int port = freePort();
            String command = "serve " + name + " --state-dir " + name + " --http-port " + port + " " + flags;
            return new Server(name, port, build.start(command));
        }

        @Override
        public void close() {
            child.close();
        }
    }
}
