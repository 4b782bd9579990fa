/** The way from a UE's resource elements to the base station's antennas: fading, delay, frequency shift and noise. */
@NullMarked
package io.cazac.simulator.radio;

import org.jspecify.annotations.NullMarked;
