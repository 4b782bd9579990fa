/** The decoder service: from a subframe's plan and grids to its uplink control information. */
@NullMarked
package io.cazac.services.decoder;

import org.jspecify.annotations.NullMarked;
