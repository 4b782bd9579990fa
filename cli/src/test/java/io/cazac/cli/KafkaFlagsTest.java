package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class KafkaFlagsTest {
    @ParameterizedTest
    @CsvSource({
        "--speed 0, --speed is 0.0; allowed: 0.0001 or more",
        "--speed NaN, --speed is NaN",
        "--split 7, allowed: 8 or 7.2",
        "--bfp 3, --bfp is 3; allowed: 4 to 16",
        "--bfp 9 --split 7.2, --split 7.2 sends none",
        "--run-name a/b, allowed: 1 to 48 letters",
        "--bootstrap-servers 127.0.0.1, allowed: HOST:PORT",
        "--bootstrap-servers 127.0.0.1:70000, allowed: HOST:PORT",
        "--kafka-config absent.properties, absent.properties"
    })
    void shouldRefuseAWrongFlagBeforeReadingTheCapture(String flags, String message) {
        Object[] words = ("replay absent.sigmf-meta --cell absent.yaml --out absent " + flags).split(" ");

        Invocation run = Invocation.of(words);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void shouldTakeASettingFromTheEnvironmentUnlessItsFlagIsGiven() {
        Map<String, String> environment = Map.of("CAZAC_BOOTSTRAP_SERVERS", "127.0.0.1:1", "CAZAC_LOW_LATENCY", "true");

        assertThat(parse(environment).settings().bootstrapServers()).isEqualTo("127.0.0.1:1");
        assertThat(parse(environment).delivery()).hasToString("low-latency");
        assertThat(parse(environment, "--bootstrap-servers", "127.0.0.1:2")
                        .settings()
                        .bootstrapServers())
                .isEqualTo("127.0.0.1:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void shouldReadPropertiesAsWindowsSavesThem(String charset, @TempDir Path folder) throws IOException {
        byte[] text = "\uFEFFsecurity.protocol = SSL \r\n# a note\r\n".getBytes(charset);

        assertThat(KafkaOptions.read(Files.write(folder.resolve("client.properties"), text)))
                .isEqualTo(Map.of("security.protocol", "SSL"));
    }

    private static KafkaOptions parse(Map<String, String> environment, String... flags) {
        KafkaOptions options = new KafkaOptions();
        new CommandLine(options)
                .setDefaultValueProvider(new EnvironmentDefaults(environment))
                .parseArgs(flags);
        return options;
    }
}
