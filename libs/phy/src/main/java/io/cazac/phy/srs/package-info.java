/** The sounding reference signal (TS 36.211 5.5.3, TS 36.213 8.2): its place, its transmitter and its receiver. */
@NullMarked
package io.cazac.phy.srs;

import org.jspecify.annotations.NullMarked;
