# A narrow cell, so that its samples cost little.
cell:
  physCellId: 17
  ul-Bandwidth: 6
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 2}
ues:
- rnti: 70
  sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 5}
  cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 7, simultaneousAckNackAndCQI: true}
- rnti: 71
  transmissionMode: 4
  sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 6}
  cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 9, ri-ConfigIndex: 322, simultaneousAckNackAndCQI: true}
