# ACKs whose Walsh cover on the data is chosen apart from the DFT cover on the pilots: 18 channels an RB.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 2}
  layouts:
    ack:
      name: ack-free-covers
      dataCovers: [0, 1, 2,  1, 2, 3,  2, 3, 0,  3, 0, 1]   # three for each shift in turn
ues:
- {rnti: 70, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 0}}
- {rnti: 71, transmissionMode: 3, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 0}}
- {rnti: 72, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 1}}
- {rnti: 73, transmissionMode: 3, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 1}}
- {rnti: 74, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 2}}
- {rnti: 75, transmissionMode: 3, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 2}}
- {rnti: 76, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 3}}
- {rnti: 77, transmissionMode: 3, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 3}}
- {rnti: 78, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 4}}
- {rnti: 79, transmissionMode: 3, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 4}}
