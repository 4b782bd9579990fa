/** SC-FDMA (TS 36.211 5.6): from a subframe's resource grid to its samples, and back. */
@NullMarked
package io.cazac.phy.scfdma;

import org.jspecify.annotations.NullMarked;
