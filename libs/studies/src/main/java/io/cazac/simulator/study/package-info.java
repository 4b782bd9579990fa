/** Measures the claims of the patents behind the slot layouts. */
@NullMarked
package io.cazac.simulator.study;

import org.jspecify.annotations.NullMarked;
