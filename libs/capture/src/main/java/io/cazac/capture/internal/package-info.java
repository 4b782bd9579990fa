/** What other modules of the project need of this one. It is not an API. */
@NullMarked
package io.cazac.capture.internal;

import org.jspecify.annotations.NullMarked;
