package io.cazac.cli.embedded;

import io.cazac.services.common.PipelineException;
import io.cazac.services.common.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real Kafka broker and its KRaft controller, as one node in this process. A folder that it has used keeps its topics. */
public final class EmbeddedBroker implements AutoCloseable {
    public static final String LOOPBACK = "127.0.0.1";

    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final String address;

    private EmbeddedBroker(KafkaRaftServer server, String address) {
        this.server = server;
        this.address = address;
    }

    /** Starts a broker on a free loopback port. */
    public static EmbeddedBroker start(Path folder, Map<String, String> overrides) {
        return start(folder, new Listener(LOOPBACK, 0, LOOPBACK), overrides);
    }

    /** Starts a broker, whose settings {@code overrides} may replace, and returns once it takes requests. */
    public static EmbeddedBroker start(Path folder, Listener listener, Map<String, String> overrides) {
        int port;
        int controllerPort;
        // Both are held at once so that they differ, and a port that is taken is reported before anything starts.
        try (ServerSocket clients = reserve(listener.host(), listener.port());
                ServerSocket controller = reserve(LOOPBACK, 0)) {
            port = clients.getLocalPort();
            controllerPort = controller.getLocalPort();
        } catch (IOException failure) {
            throw new PipelineException("cannot listen on " + listener.host() + ":" + listener.port(), failure);
        }
        String address = authority(listener.advertisedHost(), port);
        String controller = authority(LOOPBACK, controllerPort);
        Properties settings = node(folder, controller);
        settings.put("process.roles", "broker,controller");
        settings.put(
                "listeners", "CLIENTS://" + authority(listener.host(), port) + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", "CLIENTS://" + address);
        settings.putAll(overrides);
        try {
            KafkaConfig config = KafkaConfig.fromProps(settings, false);
            if (Files.exists(folder.resolve("meta.properties"))) {
                unregisterLastLife(folder, controller);
            } else {
                format(folder.toAbsolutePath());
            }
            return new EmbeddedBroker(startUp(config), address);
        } catch (Exception failure) {
            throw new PipelineException("cannot start a broker in " + folder, failure);
        }
    }

    /** Returns the value of {@code bootstrap.servers} that reaches this broker. */
    public String address() {
        return address;
    }

    @Override
    public void close() {
        stop(server);
    }

    /**
     * Runs the controller alone, to tell it that the broker's last life is over. Otherwise the broker first believes that it
     * still leads, and then loses every partition while it completes transactions. Kafka 4.4 drops the markers of those
     * (KAFKA-20734), and readers wait for ever.
     */
    private static void unregisterLastLife(Path folder, String controller) {
        Properties settings = node(folder, controller);
        settings.put("process.roles", "controller");
        settings.put("listeners", CONTROLLER + "://" + controller);
        KafkaRaftServer server = startUp(KafkaConfig.fromProps(settings, false));
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_CONTROLLERS_CONFIG, controller))) {
            Threads.result(admin.unregisterBroker(NODE_ID).all());
        } catch (BrokerIdNotRegisteredException already) {
            // The last start was cut short.
        } finally {
            stop(server);
        }
    }

    private static void stop(KafkaRaftServer server) {
        server.shutdown();
        server.awaitShutdown();
    }

    private static KafkaRaftServer startUp(KafkaConfig config) {
        KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
        try {
            server.startup();
            return server;
        } catch (RuntimeException failure) {
            server.shutdown();
            throw failure;
        }
    }

    private static void format(Path folder) throws Exception {
        Files.createDirectories(folder);
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(folder.toString())
                .setMetadataLogDirectory(folder.toString())
                .setControllerListenerName(CONTROLLER)
                .run();
    }

    private static Properties node(Path folder, String controller) {
        try (InputStream file = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            Properties settings = new Properties();
            settings.load(file);
            settings.put("node.id", Integer.toString(NODE_ID));
            settings.put("log.dirs", folder.toAbsolutePath().toString());
            settings.put("controller.quorum.voters", NODE_ID + "@" + controller);
            return settings;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static ServerSocket reserve(String host, int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getByName(host));
    }

    private static String authority(String host, int port) {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /**
     * Where clients connect.
     *
     * @param port 0 for any that is free
     * @param advertisedHost the name by which clients know this machine
     */
    public record Listener(String host, int port, String advertisedHost) {}
}
