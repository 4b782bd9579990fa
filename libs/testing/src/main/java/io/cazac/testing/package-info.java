/** Helpers for the tests of every module. */
@NullMarked
package io.cazac.testing;

import org.jspecify.annotations.NullMarked;
