/** Pictures of the signal for people to look at. They are taken from a few subframes, and no decision reads them. */
@NullMarked
package io.cazac.mac.diagnostic;

import org.jspecify.annotations.NullMarked;
