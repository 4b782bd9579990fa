/** Control channel structures from patents that LTE did not adopt, and their place in a cell. */
@NullMarked
package io.cazac.phy.layout;

import org.jspecify.annotations.NullMarked;
