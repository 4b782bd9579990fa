package io.cazac.cli;

import io.cazac.capture.BadInputException;
import io.cazac.capture.io.ByteSource;
import io.cazac.capture.io.TextInput;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.Delivery;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.PipelineException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that talks to Kafka. */
final class KafkaOptions {
    static final int DEFAULT_PORT = 9092;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "The brokers of a running deployment, with commas between them.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka properties for every client: TLS, SASL and tuning.")
    private @Nullable Path configFile;

    @Option(
            names = "--low-latency",
            description = "Wait for no commit, nor a full batch. After a crash, a result may come twice.")
    private boolean lowLatency;

    private @Nullable ClientProperties properties;

    /** Reads a properties file, however it was saved. */
    static Map<String, String> read(@Nullable Path file) {
        Map<String, String> entries = new HashMap<>();
        if (file != null) {
            Properties parsed = new Properties();
            try (Reader text = TextInput.open(ByteSource.of(file))) {
                parsed.load(text);
            } catch (IOException failure) {
                throw BadInputException.unreadable(file, failure);
            } catch (IllegalArgumentException escape) {
                throw new BadInputException(
                        file, "a backslash and u start no Unicode escape; write \\\\ or / in a path");
            }
            parsed.stringPropertyNames()
                    .forEach(key -> entries.put(key, parsed.getProperty(key).strip()));
        }
        return entries;
    }

    /** Returns whether the user has named brokers, by the flag or in the file. */
    boolean namesBrokers() {
        return bootstrapServers != null || properties().bootstrapServers() != null;
    }

    ClientProperties properties() {
        if (properties == null) {
            properties = new ClientProperties(read(configFile));
        }
        return properties;
    }

    void useLowLatency() {
        lowLatency = true;
    }

    Delivery delivery() {
        return lowLatency ? Delivery.LOW_LATENCY : Delivery.EXACTLY_ONCE;
    }

    /** Returns the settings for the named brokers, or else for {@code serve broker} at its default port. */
    KafkaSettings settings() {
        String servers = servers();
        if (!Arrays.stream(servers.split(",", -1)).map(String::strip).allMatch(KafkaOptions::isAddress)) {
            throw new BadInputException("--bootstrap-servers is " + BadInputException.quote(servers)
                    + "; allowed: HOST:PORT, with commas between several");
        }
        return new KafkaSettings(servers, properties(), delivery(), true);
    }

    /** Does work, and puts any failure of Kafka in the user's terms, with no secret in them. */
    <T> T explaining(Supplier<T> work) {
        try {
            return work.get();
        } catch (PipelineException failure) {
            throw new PipelineException(properties().mask(String.valueOf(failure.getMessage())));
        } catch (KafkaException failure) {
            throw explain(failure);
        }
    }

    void explaining(Runnable work) {
        explaining(() -> {
            work.run();
            return true;
        });
    }

    private RuntimeException explain(KafkaException failure) {
        String cause = properties().mask(PipelineException.innermost(failure));
        if (failure instanceof TimeoutException && namesBrokers()) {
            return new PipelineException("no broker answers at " + servers()
                    + "; check the address, and that --kafka-config has the TLS and SASL that the broker asks for");
        }
        boolean misconfigured = failure instanceof ConfigException
                || String.valueOf(failure.getMessage()).startsWith("Failed to c"); // "construct", or "create"
        if (misconfigured && configFile != null && !cause.contains("bootstrap")) {
            return new BadInputException(configFile, cause);
        }
        return new PipelineException("Kafka" + (namesBrokers() ? " at " + servers() : "") + ": " + cause);
    }

    private String servers() {
        return bootstrapServers != null
                ? bootstrapServers
                : Objects.requireNonNullElse(properties().bootstrapServers(), "127.0.0.1:" + DEFAULT_PORT);
    }

    private static boolean isAddress(String address) {
        return address.matches(".+:[0-9]{1,5}") && Utils.getHost(address) != null && Utils.getPort(address) <= 0xffff;
    }
}
