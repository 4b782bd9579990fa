/** Benchmarks of the kernels, of decode and of the way through Kafka. */
@NullMarked
package io.cazac.bench;

import org.jspecify.annotations.NullMarked;
