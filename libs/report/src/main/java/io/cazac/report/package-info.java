/** Sums up a run of any length in bounded memory, and shows it as one self-contained web page. */
@NullMarked
package io.cazac.report;

import org.jspecify.annotations.NullMarked;
