package io.cazac.services.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.cazac.report.Page;
import io.cazac.services.common.StatusServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Objects;

/** Answers with the page, and with the state that the page asks for. */
final class Site implements HttpHandler {
    private final String page = Page.dashboard();
    private final State state;

    /** The state of the run with a key, with the timeline of one RNTI. Either may name nothing. */
    interface State {
        JsonNode of(String run, int rnti);
    }

    Site(State state) {
        this.state = state;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        URI uri = exchange.getRequestURI();
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        switch (uri.getPath()) {
            case "/" -> StatusServer.answer(exchange, HttpURLConnection.HTTP_OK, "text/html", page);
            case "/state" -> {
                String rnti = parameter(uri, "rnti");
                JsonNode json =
                        state.of(parameter(uri, "run"), rnti.matches("[0-9]{1,5}") ? Integer.parseInt(rnti) : 0);
                StatusServer.answer(exchange, HttpURLConnection.HTTP_OK, "application/json", json.toString());
            }
            default -> StatusServer.notFound(exchange);
        }
    }

    private static String parameter(URI uri, String name) {
        return Arrays.stream(Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                .findFirst()
                .orElse("");
    }
}
