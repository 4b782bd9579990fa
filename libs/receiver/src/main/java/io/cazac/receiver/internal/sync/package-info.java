/** Acquires and tracks a cell's signal in a stream of samples: its rate, subframe boundary, frequency and TTI. */
@NullMarked
package io.cazac.receiver.internal.sync;

import org.jspecify.annotations.NullMarked;
