cell:
  physCellId: 150
  ul-Bandwidth: 25
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 3}
ues:
- rnti: 70
  sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 5}
  cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 7, simultaneousAckNackAndCQI: true}
