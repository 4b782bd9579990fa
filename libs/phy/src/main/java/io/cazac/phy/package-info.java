/** The uplink carrier and its resource grid (TS 36.211 5.2). */
@NullMarked
package io.cazac.phy;

import org.jspecify.annotations.NullMarked;
