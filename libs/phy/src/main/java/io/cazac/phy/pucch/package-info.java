/** The physical uplink control channel: slot layouts, resources, transmitter and receiver (TS 36.211 5.4). */
@NullMarked
package io.cazac.phy.pucch;

import org.jspecify.annotations.NullMarked;
