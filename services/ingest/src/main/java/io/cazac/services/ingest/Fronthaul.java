package io.cazac.services.ingest;

import io.cazac.schemas.IqFrame;

/**
 * The form in which a run's signal enters Kafka.
 *
 * @param mantissaBits the width of block floating point on {@code iq}, or {@link IqFrame#UNCOMPRESSED}
 */
public record Fronthaul(Split split, int mantissaBits) {}
