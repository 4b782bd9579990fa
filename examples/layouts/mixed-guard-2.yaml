# As mixed-guard-1, but the report follows a shift with one ACK, not two. CCEs 2, 8 and 14 are barred.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    mixed: mixed-guard-2
ues:
- {rnti: 70, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 71, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 3, simultaneousAckNackAndCQI: true}}
- {rnti: 72, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 4, simultaneousAckNackAndCQI: true}}
- {rnti: 73, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 5, simultaneousAckNackAndCQI: true}}
- {rnti: 74, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 6, simultaneousAckNackAndCQI: true}}
- {rnti: 75}
- {rnti: 76}
- {rnti: 77}
- {rnti: 78}
- {rnti: 79}
