/** The receiver's stages, which one process or the services host. Not part of the supported API. */
@NullMarked
package io.cazac.receiver.internal.stage;

import org.jspecify.annotations.NullMarked;
