/** What a search for a cell finds. The search itself is in {@code io.cazac.receiver.sync}. */
@NullMarked
package io.cazac.capture.sync;

import org.jspecify.annotations.NullMarked;
