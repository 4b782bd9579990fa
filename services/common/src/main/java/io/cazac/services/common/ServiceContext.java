package io.cazac.services.common;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;

/**
 * What a service is given.
 *
 * @param stateDir the folder that Kafka Streams may use
 * @param threads how many consumers this instance adds to its group
 * @param abandonAfter how long a run may be silent before its state is freed
 */
public record ServiceContext(
        KafkaSettings kafka, MeterRegistry meters, Path stateDir, int threads, Duration abandonAfter) {}
