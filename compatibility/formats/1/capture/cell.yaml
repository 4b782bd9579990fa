version: 1
cell:
  physCellId: 7
  ul-Bandwidth: 6
  ul-CyclicPrefixLength: len1
  groupHoppingEnabled: false
  antennaPortsCount: 2
  cfi: 3
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 1}
ues:
- rnti: 70
  transmissionMode: 4
  sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 0}
  cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 4, ri-ConfigIndex: 161, simultaneousAckNackAndCQI: true}
- rnti: 71
  transmissionMode: 1
  sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 2}
  cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 5, simultaneousAckNackAndCQI: true}
