/** Decides each subframe's downlink assignments, uplink grants, and timing and power commands from what was heard. */
@NullMarked
package io.cazac.mac.allocate;

import org.jspecify.annotations.NullMarked;
