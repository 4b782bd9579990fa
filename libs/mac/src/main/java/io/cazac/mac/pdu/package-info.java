/** What a transport block of the uplink holds: the MAC PDU of TS 36.321 6.1. */
@NullMarked
package io.cazac.mac.pdu;

import org.jspecify.annotations.NullMarked;
