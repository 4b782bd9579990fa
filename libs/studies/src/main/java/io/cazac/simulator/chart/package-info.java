/** Draws measured curves. */
@NullMarked
package io.cazac.simulator.chart;

import org.jspecify.annotations.NullMarked;
