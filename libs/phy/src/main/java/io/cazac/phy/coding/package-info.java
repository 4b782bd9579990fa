/**
 * Channel coding for the PUSCH (TS 36.212 5.1, 5.2.2).
 *
 * <p>Blocks are packed bytes, most significant bit first. Coded bits take one byte each. A soft bit of data is 8 times the
 * natural log-likelihood ratio, positive for a 1, and saturated at 127 either way.
 */
@NullMarked
package io.cazac.phy.coding;

import org.jspecify.annotations.NullMarked;
