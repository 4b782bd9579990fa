/** Random access: the preambles that a cell hears. */
@NullMarked
package io.cazac.mac.prach;

import org.jspecify.annotations.NullMarked;
