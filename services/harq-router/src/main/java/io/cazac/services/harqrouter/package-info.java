/** The HARQ router service: from a subframe's plan and results to the fate of each codeword. */
@NullMarked
package io.cazac.services.harqrouter;

import org.jspecify.annotations.NullMarked;
