/** Files of time-domain samples: SigMF in all its containers, WAV and raw. */
@NullMarked
package io.cazac.capture.format;

import org.jspecify.annotations.NullMarked;
