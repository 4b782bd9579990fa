/** The PUCCH's sequences and their removal, shared by the receiver, synchronisation and diagnostics. Not a Java API. */
@NullMarked
package io.cazac.phy.pucch.internal;

import org.jspecify.annotations.NullMarked;
