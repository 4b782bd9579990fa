/** JMH benchmarks of the kernels, each with vectors and without. */
@NullMarked
package io.cazac.bench.jmh;

import org.jspecify.annotations.NullMarked;
