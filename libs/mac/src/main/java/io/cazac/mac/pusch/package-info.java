/** The uplink shared channel above phy: each transmission's form, uplink HARQ, and the transport blocks. */
@NullMarked
package io.cazac.mac.pusch;

import org.jspecify.annotations.NullMarked;
