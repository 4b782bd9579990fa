/** The UEs' side of a closed loop: a scenario, and UEs that obey the allocator. */
@NullMarked
package io.cazac.simulator.loop;

import org.jspecify.annotations.NullMarked;
