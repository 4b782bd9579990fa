/** The Kafka Streams application around a stage: it joins a subframe's records, keeps their order, and saves state. */
@NullMarked
package io.cazac.services.common.stage;

import org.jspecify.annotations.NullMarked;
