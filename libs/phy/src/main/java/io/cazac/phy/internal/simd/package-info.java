/**
 * Kernels on the Vector API, each with a scalar twin that gives the same bits. No other package
 * uses the Vector API, and nothing here is promised to users of the library.
 */
@NullMarked
package io.cazac.phy.internal.simd;

import org.jspecify.annotations.NullMarked;
