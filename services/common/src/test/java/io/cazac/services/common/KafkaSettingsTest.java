package io.cazac.services.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;

class KafkaSettingsTest {
    @Test
    void shouldUseTransactionsUnlessLowLatencyIsAskedFor() {
        assertThat(streams(Delivery.EXACTLY_ONCE, Map.of()).getString("processing.guarantee"))
                .isEqualTo("exactly_once_v2");
        assertThat(streams(Delivery.LOW_LATENCY, Map.of()).getString("processing.guarantee"))
                .isEqualTo("at_least_once");
    }

    @Test
    void shouldLetTheUsersPropertiesOverrideOursWithOrWithoutAPrefix() {
        StreamsConfig config =
                streams(Delivery.EXACTLY_ONCE, Map.of("linger.ms", "7", "consumer.session.timeout.ms", "9000"));

        assertThat(config.getProducerConfigs("id")).containsEntry("linger.ms", "7");
        assertThat(config.getMainConsumerConfigs("group", "id", 0)).containsEntry("session.timeout.ms", "9000");
    }

    @Test
    void shouldMaskEverySecretAndNothingElse() {
        ClientProperties properties = new ClientProperties(Map.of(
                "ssl.truststore.password", "opensesame",
                "ssl.truststore.location", "trust.p12",
                "sasl.jaas.config", "a.PlainLoginModule required username=\"alice\" password=\"two words\";"));

        assertThat(properties.mask("alice required trust.p12 opensesame, 'words' after two"))
                .isEqualTo("alice required trust.p12 [hidden], '[hidden]' after [hidden]");
    }

    private static StreamsConfig streams(Delivery delivery, Map<String, String> overrides) {
        KafkaSettings settings = new KafkaSettings("127.0.0.1:9", new ClientProperties(overrides), delivery, true);
        return new StreamsConfig(settings.streams(Role.DECODER));
    }
}
