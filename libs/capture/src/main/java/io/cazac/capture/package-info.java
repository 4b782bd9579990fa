/** Opens a capture, in whatever form it comes, as a series of subframes with their plans. */
@NullMarked
package io.cazac.capture;

import org.jspecify.annotations.NullMarked;
