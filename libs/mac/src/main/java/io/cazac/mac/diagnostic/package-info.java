/** Spectra, energy maps and constellations of a few subframes, for display. No decision depends on them. */
@NullMarked
package io.cazac.mac.diagnostic;

import org.jspecify.annotations.NullMarked;
