/** Compares what was heard with what was sent, and judges error rates. */
@NullMarked
package io.cazac.simulator.score;

import org.jspecify.annotations.NullMarked;
