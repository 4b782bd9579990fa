/** The PUCCH's sequences and their removal, shared by the receiver, synchronisation and diagnostics. Not a Java API. */
@NullMarked
package io.cazac.phy.internal.pucch;

import org.jspecify.annotations.NullMarked;
