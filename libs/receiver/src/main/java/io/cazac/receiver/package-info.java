/** The front door of the library: from a capture, or from samples and plans, to results. Start at {@link io.cazac.receiver.Receiver}. */
@NullMarked
package io.cazac.receiver;

import org.jspecify.annotations.NullMarked;
