/** Bytes and text from files and pipes, and the folder that results are written to. */
@NullMarked
package io.cazac.capture.io;

import org.jspecify.annotations.NullMarked;
