# One RB with a report, two unused shifts after it, and 9 ACKs three shifts apart. CCEs 1, 5 and 9 are barred.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    mixed: mixed-guard-3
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
