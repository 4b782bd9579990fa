/** Downlink HARQ: joins feedback to its assignment, and says what becomes of each codeword. */
@NullMarked
package io.cazac.mac.harq;

import org.jspecify.annotations.NullMarked;
