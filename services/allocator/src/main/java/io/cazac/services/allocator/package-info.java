/** The allocator service: answers a cell's results with grants and commands, and in a closed loop plans its subframes. */
@NullMarked
package io.cazac.services.allocator;

import org.jspecify.annotations.NullMarked;
