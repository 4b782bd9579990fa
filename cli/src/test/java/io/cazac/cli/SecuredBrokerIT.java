package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.cli.embedded.EmbeddedBroker;
import io.cazac.cli.embedded.LocalDeployment;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.Cluster;
import io.cazac.services.common.Delivery;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.ServiceHost;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that asks for TLS and SASL. */
class SecuredBrokerIT {
    private static final String STORE_PASSWORD = "store-s3cret";
    private static final String PASSWORD = "sasl-s3cret";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"alice\"";

    @TempDir
    static Path folder;

    private static Path keys;
    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() throws IOException, InterruptedException {
        keys = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Child.jdkTool("keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        broker = EmbeddedBroker.start(
                folder.resolve("broker"),
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                        LOGIN + " password=\"" + PASSWORD + "\" user_alice=\"" + PASSWORD + "\";",
                        "ssl.keystore.location",
                        keys.toString(),
                        "ssl.keystore.password",
                        STORE_PASSWORD,
                        "ssl.truststore.location",
                        keys.toString(),
                        "ssl.truststore.password",
                        STORE_PASSWORD));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void shouldReplayWithEveryClientSecuredAndLogNoSecret() throws IOException {
        Path config = clientConfig(" password=\"" + PASSWORD + "\";");
        KafkaSettings kafka = new KafkaSettings(
                broker.address(), new ClientProperties(KafkaOptions.read(config)), Delivery.EXACTLY_ONCE, false);
        Cluster.awaitTopics(kafka, 1);
        TestCapture capture = TestCapture.simulate(folder, 1, 40);
        Path out = folder.resolve("out");
        Object[] command = capture.command("replay", "--out", out, "--kafka-config", config, "--log-level", "debug");

        try (ServiceHost host = new ServiceHost(new ServiceContext(
                kafka, new SimpleMeterRegistry(), folder.resolve("state"), 1, Duration.ofHours(1)))) {
            LocalDeployment.SERVICES.forEach(host::start);
            host.awaitReady();
            try (Child replay = Child.start(folder, command)) {
                assertThat(replay.awaitExit()).as(replay.log()).isZero();

                capture.assertDecodedAlike(out);
                assertThat(replay.log()).contains("SASL_SSL").doesNotContain("s3cret");
            }
        }
    }

    @Test
    void shouldEndAServiceWhosePasswordIsWrong() throws IOException {
        Path config = clientConfig(" password=\"wrong-s3cret\";");

        try (Child decoder =
                Child.start(folder, "serve", "decoder", "--kafka-config", config, "--log-level", "debug")) {
            assertThat(decoder.awaitExit()).isOne();
            assertThat(decoder.log())
                    .contains("cazac: Kafka at " + broker.address() + ": Authentication failed")
                    .doesNotContain("s3cret");
        }
    }

    @Test
    void shouldNameTheFileButQuoteNoSecretOfALoginThatCannotBeParsed() throws IOException {
        Path config = clientConfig(" password= half s3cret;");

        Invocation run = Invocation.of("tail", "uci", "--kafka-config", config);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains(config.toString())
                .doesNotContain("s3cret")
                .hasLineCount(1);
    }

    private static Path clientConfig(String endOfLogin) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "client", ".properties"), """
                bootstrap.servers=%s
                security.protocol=SASL_SSL
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                sasl.mechanism=PLAIN
                sasl.jaas.config=%s
                """.formatted(
                        broker.address(), keys, STORE_PASSWORD, LOGIN + endOfLogin));
    }
}
