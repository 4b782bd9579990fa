/** Uplink control information: what was heard from each UE, and how well. */
@NullMarked
package io.cazac.mac.uci;

import org.jspecify.annotations.NullMarked;
