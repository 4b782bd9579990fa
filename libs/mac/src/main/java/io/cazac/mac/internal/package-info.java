/** What mac shares with the other modules of cazac. Not part of the supported API. */
@NullMarked
package io.cazac.mac.internal;

import org.jspecify.annotations.NullMarked;
