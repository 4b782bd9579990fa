/** What Kafka costs: throughput, CPU time, latency, and the compression of samples. */
@NullMarked
package io.cazac.bench.kafka;

import org.jspecify.annotations.NullMarked;
