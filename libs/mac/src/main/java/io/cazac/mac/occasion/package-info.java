/** What is due from each UE in a subframe, and what the UE sends when several things fall together. */
@NullMarked
package io.cazac.mac.occasion;

import org.jspecify.annotations.NullMarked;
