/** The topics, and the codecs between their records and the libraries' types. */
@NullMarked
package io.cazac.schemas;

import org.jspecify.annotations.NullMarked;
