package io.cazac.receiver.internal.sync;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.CellConfig;

/** Captures from our own transmitters, which need no reference data. */
final class OwnCaptures {
    /** Ten UEs on 6 RBs, in TTIs 100 to 499. */
    static final KnownCapture SMALL = CellTransmitter.record(cell("""
            cell:
              physCellId: 238
              ul-Bandwidth: 6
              pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 1}
            """, false), 100, 400);

    /** Ten UEs that sound, on 15 RBs with the extended prefix and group hopping, in TTIs 707 to 866. */
    static final KnownCapture SOUNDED = CellTransmitter.record(cell("""
            cell:
              physCellId: 91
              ul-Bandwidth: 15
              ul-CyclicPrefixLength: len2
              groupHoppingEnabled: true
              pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 1}
              srs: {srs-BandwidthConfig: 6, srs-SubframeConfig: 0, ackNackSRS-SimultaneousTransmission: true}
            """, true), 707, 160);

    private OwnCaptures() {}

    /** Gives each UE an SR, a report and perhaps an SRS in every frame, each in another subframe. */
    private static CellConfig cell(String common, boolean sounding) {
        var yaml = new StringBuilder(common).append("ues:\n");
        for (int ue = 0; ue < 10; ue++) {
            yaml.append("""
                    - rnti: %d
                      sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: %d}
                      cqi: {cqi-PUCCH-ResourceIndex: %d, cqi-pmi-ConfigIndex: %d}
                    """.formatted(70 + ue, 5 + (ue + 3) % 10, 4 * (ue % 2), 7 + ue));
            if (sounding) {
                yaml.append("""
                          srs: {srs-Bandwidth: 0, srs-HoppingBandwidth: 0, freqDomainPosition: 0, srs-ConfigIndex: %d,
                                transmissionComb: 0, cyclicShift: 0}
                        """.formatted(7 + (ue + 6) % 10));
            }
        }
        return CellFile.parse(yaml.toString(), "cell.yaml");
    }
}
