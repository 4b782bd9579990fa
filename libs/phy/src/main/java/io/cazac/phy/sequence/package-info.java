/** Pseudo-random and reference signal sequences (TS 36.211 5.5.1, 7.2). */
@NullMarked
package io.cazac.phy.sequence;

import org.jspecify.annotations.NullMarked;
