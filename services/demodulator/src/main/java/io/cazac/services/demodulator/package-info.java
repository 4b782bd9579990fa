/** The demodulator service: from one antenna's samples to its control region. */
@NullMarked
package io.cazac.services.demodulator;

import org.jspecify.annotations.NullMarked;
