# mixed-guard-1 with two reports and 12 ACKs. CCEs 2, 4, 7, 9, 14 and 16 are barred.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    mixed: {name: mixed-guard-1, shifts: 2}
ues:
- {rnti: 70, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 71, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 72, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 3, simultaneousAckNackAndCQI: true}}
- {rnti: 73, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 3, simultaneousAckNackAndCQI: true}}
- {rnti: 74, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 4, simultaneousAckNackAndCQI: true}}
- {rnti: 75, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 4, simultaneousAckNackAndCQI: true}}
- {rnti: 76, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 5, simultaneousAckNackAndCQI: true}}
- {rnti: 77, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 5, simultaneousAckNackAndCQI: true}}
- {rnti: 78, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 6, simultaneousAckNackAndCQI: true}}
- {rnti: 79, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 6, simultaneousAckNackAndCQI: true}}
