/** The physical random access channel (TS 36.211 5.7). */
@NullMarked
package io.cazac.phy.prach;

import org.jspecify.annotations.NullMarked;
