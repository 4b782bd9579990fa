/** From a subframe's grids to what every UE said. */
@NullMarked
package io.cazac.mac.decode;

import org.jspecify.annotations.NullMarked;
