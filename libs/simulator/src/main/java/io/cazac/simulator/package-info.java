/** A simulated cell: its UEs, their traffic, and the truth of what they sent. */
@NullMarked
package io.cazac.simulator;

import org.jspecify.annotations.NullMarked;
