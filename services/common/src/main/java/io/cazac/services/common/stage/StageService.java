package io.cazac.services.common.stage;

import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.FailurePolicy;
import io.cazac.services.common.Role;
import io.cazac.services.common.Service;
import io.cazac.services.common.ServiceContext;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** Runs a stage as a Kafka Streams application. */
public final class StageService implements Service {
    private static final String SOURCE = "inputs";
    private static final String PROCESSOR = "stage";

    private final Role role;
    private final FailurePolicy failures = new FailurePolicy();
    private final KafkaStreams streams;

    public StageService(StageDefinition definition, ServiceContext context) {
        role = definition.role();
        Map<String, Object> config = context.kafka().streams(role);
        config.put(StreamsConfig.STATE_DIR_CONFIG, context.stateDir().toString());
        config.putIfAbsent(StreamsConfig.NUM_STREAM_THREADS_CONFIG, context.threads());
        streams = new KafkaStreams(
                topology(definition, context.meters(), context.abandonAfter()), new StreamsConfig(config));
        streams.setUncaughtExceptionHandler(failure -> failures.survives(failure)
                ? StreamThreadExceptionResponse.REPLACE_THREAD
                : StreamThreadExceptionResponse.SHUTDOWN_CLIENT);
        streams.start();
    }

    /** Returns a stage's topology. Records stay bytes up to the processor, which sends what it cannot read to the dead letters. */
    public static Topology topology(StageDefinition definition, MeterRegistry registry, Duration abandonAfter) {
        StageMeters meters = new StageMeters(registry);
        String[] inputs = Stream.concat(Stream.of(Topics.PLAN), definition.inputs().stream())
                .map(Topic::name)
                .toArray(String[]::new);
        Topology topology = new Topology()
                .addSource(SOURCE, new ByteArrayDeserializer(), new ByteArrayDeserializer(), inputs)
                .addProcessor(PROCESSOR, () -> new RunProcessor(definition, meters, abandonAfter), SOURCE)
                .addStateStore(new RunStore.Builder(), PROCESSOR);
        Stream.concat(definition.outputs().stream().map(Topic::name), Stream.of(Topics.DEAD_LETTERS))
                .forEach(topic -> topology.addSink(
                        topic, topic, new ByteArraySerializer(), new ByteArraySerializer(), PROCESSOR));
        return topology;
    }

    @Override
    public Role role() {
        return role;
    }

    @Override
    public boolean isReady() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    @Override
    public @Nullable Throwable failure() {
        Throwable fatal = failures.fatal();
        return fatal == null && streams.state() == KafkaStreams.State.ERROR
                ? new IllegalStateException("Kafka Streams has stopped")
                : fatal;
    }

    @Override
    public void close() {
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(STOP_TIMEOUT));
    }
}
