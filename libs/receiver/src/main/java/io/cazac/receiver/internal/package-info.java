/** Hosts the stages in one process. Not part of the supported API. */
@NullMarked
package io.cazac.receiver.internal;

import org.jspecify.annotations.NullMarked;
