/** The ingest service: writes a run's frames and plans, and follows its results to keep the run within a window. */
@NullMarked
package io.cazac.services.ingest;

import org.jspecify.annotations.NullMarked;
