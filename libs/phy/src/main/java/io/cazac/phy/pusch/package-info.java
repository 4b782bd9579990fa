/** The physical uplink shared channel (TS 36.211 5.3). */
@NullMarked
package io.cazac.phy.pusch;

import org.jspecify.annotations.NullMarked;
