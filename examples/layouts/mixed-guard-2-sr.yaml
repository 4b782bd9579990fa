# mixed-guard-2 with SRs in the report's place, on resources 2 and 14. CCEs 2, 8 and 14 are barred.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    mixed: {name: mixed-guard-2, besideAck: sr}
ues:
- {rnti: 70, sr: {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 0}}
- {rnti: 71, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 0}}
- {rnti: 72, sr: {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 1}}
- {rnti: 73, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 1}}
- {rnti: 74, sr: {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 2}}
- {rnti: 75, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 2}}
- {rnti: 76, sr: {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 3}}
- {rnti: 77, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 3}}
- {rnti: 78, sr: {sr-PUCCH-ResourceIndex: 2, sr-ConfigIndex: 4}}
- {rnti: 79, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 4}}
