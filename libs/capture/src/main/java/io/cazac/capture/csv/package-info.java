/** schedule.csv, uci.csv, truth.csv and harq.csv. */
@NullMarked
package io.cazac.capture.csv;

import org.jspecify.annotations.NullMarked;
