package io.cazac.services.common;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Answers {@code /healthz}, {@code /readyz} and {@code /metrics}. */
public final class StatusServer implements AutoCloseable {
    private static final int THREADS = 4;

    private final HttpServer server;
    private final ExecutorService workers = Executors.newFixedThreadPool(THREADS);

    /** Starts to listen. {@code metrics} gives Prometheus's text format, and {@code others} answers every other path. */
    public StatusServer(
            InetSocketAddress address,
            BooleanSupplier live,
            BooleanSupplier ready,
            Supplier<String> metrics,
            HttpHandler others) {
        try {
            server = HttpServer.create(address, 0);
        } catch (IOException failure) {
            throw new PipelineException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort(), failure);
        }
        server.createContext("/", exchange -> {
            switch (exchange.getRequestURI().getPath()) {
                case "/healthz" -> probe(exchange, live.getAsBoolean(), "failed");
                case "/readyz" -> probe(exchange, ready.getAsBoolean(), "not ready");
                case "/metrics" ->
                    answer(exchange, HttpURLConnection.HTTP_OK, "text/plain; version=0.0.4", metrics.get());
                default -> others.handle(exchange);
            }
        });
        server.setExecutor(workers);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdownNow();
    }

    private static void probe(HttpExchange exchange, boolean passed, String otherwise) throws IOException {
        answer(
                exchange,
                passed ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE,
                "text/plain",
                (passed ? "ok" : otherwise) + "\n");
    }

    public static void notFound(HttpExchange exchange) throws IOException {
        answer(exchange, HttpURLConnection.HTTP_NOT_FOUND, "text/plain", "not found\n");
    }

    public static void answer(HttpExchange exchange, int status, String mediaType, String text) throws IOException {
        try (exchange) {
            byte[] body = text.getBytes(StandardCharsets.UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().set("Content-Type", mediaType + "; charset=utf-8");
            exchange.sendResponseHeaders(status, head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }
}
