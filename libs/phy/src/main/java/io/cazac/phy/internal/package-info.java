/** What phy shares with the other modules of cazac. Not part of the supported API. */
@NullMarked
package io.cazac.phy.internal;

import org.jspecify.annotations.NullMarked;
