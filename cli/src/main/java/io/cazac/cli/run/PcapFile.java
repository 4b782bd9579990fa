package io.cazac.cli.run;

import io.cazac.capture.internal.UplinkPcap;
import io.cazac.receiver.SubframeResults;

/** Writes uplink.pcap. */
record PcapFile(UplinkPcap pcap) implements RunOutput {
    @Override
    public void decoded(SubframeResults subframe) {
        if (subframe.prach() != null) {
            pcap.write(subframe.prach(), subframe.tti());
        }
        pcap.write(subframe.pusch());
    }
}
