/** What a search for a cell finds.  The search itself is in the receiver. */
@NullMarked
package io.cazac.capture.sync;

import org.jspecify.annotations.NullMarked;
