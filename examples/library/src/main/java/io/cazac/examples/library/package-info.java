/** The receiver as a library. */
@NullMarked
package io.cazac.examples.library;

import org.jspecify.annotations.NullMarked;
