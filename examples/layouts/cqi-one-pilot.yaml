# Reports with one pilot in a six-symbol slot.
# Six UEs fill the RB with reports of 8 bits, and code up to 2 ACK bits with them.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  ul-CyclicPrefixLength: len2
  antennaPortsCount: 4
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    cqi: cqi-one-pilot
ues:
- {rnti: 70, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 71, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 1, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 72, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 2, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 73, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 3, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 74, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 4, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 75, transmissionMode: 4, cqi: {cqi-PUCCH-ResourceIndex: 5, cqi-pmi-ConfigIndex: 2, simultaneousAckNackAndCQI: true}}
- {rnti: 76}
- {rnti: 77}
- {rnti: 78}
- {rnti: 79}
