/** The PUCCH performance tests of TS 36.104 clause 8.3, run through the cell decoder. */
@NullMarked
package io.cazac.simulator.conformance;

import org.jspecify.annotations.NullMarked;
