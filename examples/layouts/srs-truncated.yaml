# The patent's tree of 40, 20 and 4 RBs lies on RBs 5 to 44, and the PUCCH has grown to 7 RBs at each edge.
# The band of 40 is cut to 36 and those of 20 to 16. A UE that hops over the bands of 4 skips the outermost two.
cell:
  physCellId: 150
  ul-Bandwidth: 50
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 11, nCS-AN: 0, n1PUCCH-AN: 3}
  srs: {srs-BandwidthConfig: 1, srs-SubframeConfig: 3, ackNackSRS-SimultaneousTransmission: true}
  layouts:
    srs: srs-truncated
ues:
- rnti: 70
  cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 3, simultaneousAckNackAndCQI: true}
  srs: {srs-Bandwidth: 0, srs-HoppingBandwidth: 0, freqDomainPosition: 0, srs-ConfigIndex: 7, transmissionComb: 0, cyclicShift: 0}
- rnti: 71
  cqi: {cqi-PUCCH-ResourceIndex: 60, cqi-pmi-ConfigIndex: 3, simultaneousAckNackAndCQI: true}
  srs: {srs-Bandwidth: 0, srs-HoppingBandwidth: 0, freqDomainPosition: 0, srs-ConfigIndex: 7, transmissionComb: 0, cyclicShift: 4}
- rnti: 72
  cqi: {cqi-PUCCH-ResourceIndex: 108, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}
  srs: {srs-Bandwidth: 1, srs-HoppingBandwidth: 1, freqDomainPosition: 0, srs-ConfigIndex: 7, transmissionComb: 1, cyclicShift: 0}
- rnti: 73
  cqi: {cqi-PUCCH-ResourceIndex: 110, cqi-pmi-ConfigIndex: 4, simultaneousAckNackAndCQI: true}
  srs: {srs-Bandwidth: 1, srs-HoppingBandwidth: 1, freqDomainPosition: 5, srs-ConfigIndex: 7, transmissionComb: 1, cyclicShift: 0}
- rnti: 74
  sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 1}
  srs: {srs-Bandwidth: 1, srs-HoppingBandwidth: 0, freqDomainPosition: 0, srs-ConfigIndex: 12, transmissionComb: 0, cyclicShift: 0}
- rnti: 75
  sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 1}
  srs: {srs-Bandwidth: 2, srs-HoppingBandwidth: 0, freqDomainPosition: 0, srs-ConfigIndex: 12, transmissionComb: 1, cyclicShift: 0}
- rnti: 76
  sr: {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 0}
  srs: {srs-Bandwidth: 2, srs-HoppingBandwidth: 2, freqDomainPosition: 4, srs-ConfigIndex: 12, transmissionComb: 1, cyclicShift: 4}
