/** The uplink user plane of O-RAN split 7.2x, from pcap files or live over UDP, as resource grids. */
@NullMarked
package io.cazac.capture.oran;

import org.jspecify.annotations.NullMarked;
