package io.cazac.services.common;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.jspecify.annotations.Nullable;

/** The properties of {@code --kafka-config}. They may hold secrets, which {@link #mask} hides in any text. */
public final class ClientProperties {
    public static final ClientProperties NONE = new ClientProperties(Map.of());

    private static final Pattern SECRET_KEY =
            Pattern.compile("password|secret|jaas\\.config|keystore\\.key|private\\.key|passphrase");
    private static final Pattern JAAS_WORD = Pattern.compile("[^\\s\"';=]+");
    private static final Pattern JAAS_SYNTAX =
            Pattern.compile("required|requisite|sufficient|optional|username|password|true|false|[\\w.]+LoginModule");
    private static final int SHORTEST_MASKED = 3;

    private final Map<String, String> properties;
    private final List<String> secrets;

    public ClientProperties(Map<String, String> properties) {
        this.properties = Map.copyOf(properties);
        this.secrets = properties.entrySet().stream()
                .filter(entry -> SECRET_KEY.matcher(entry.getKey()).find())
                .flatMap(entry -> entry.getKey().endsWith("jaas.config")
                        ? jaasWords(entry.getValue())
                        : Stream.of(entry.getValue()))
                .filter(secret -> secret.length() >= SHORTEST_MASKED)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Kafka hides secrets where it lists its settings, but quotes single words of a JAAS entry that it cannot parse. */
    private static Stream<String> jaasWords(String entry) {
        return JAAS_WORD
                .matcher(entry.replaceAll("username\\s*=\\s*\"[^\"]*\"", ""))
                .results()
                .map(MatchResult::group)
                .filter(word -> !JAAS_SYNTAX.matcher(word).matches());
    }

    public String mask(String text) {
        String masked = text;
        for (String secret : secrets) {
            masked = masked.replace(secret, "[hidden]");
        }
        return masked;
    }

    public @Nullable String bootstrapServers() {
        return properties.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
    }

    Map<String, String> all() {
        return properties;
    }

    /** Returns the properties for one kind of client: those with its prefix override those without. */
    Map<String, String> forClient(String prefix) {
        Map<String, String> config = new HashMap<>(properties);
        properties.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                config.put(key.substring(prefix.length()), value);
            }
        });
        return config;
    }
}
