# One RB with k = 2 reports and 18 - 3k = 12 ACKs.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    ack: ack-free-covers
    cqi: cqi-pilots-2-4
    mixed: {name: mixed-unguarded, shifts: 2}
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
