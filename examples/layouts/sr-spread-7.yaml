# On-off SRs spread over seven symbols: 42 resources an RB, numbered shift by shift and then cover by cover.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    sr: sr-spread-7
ues:
- {rnti: 70, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 0}}
- {rnti: 71, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 0}}
- {rnti: 72, sr: {sr-PUCCH-ResourceIndex: 6, sr-ConfigIndex: 0}}
- {rnti: 73, sr: {sr-PUCCH-ResourceIndex: 9, sr-ConfigIndex: 0}}
- {rnti: 74, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 0}}
- {rnti: 75, sr: {sr-PUCCH-ResourceIndex: 16, sr-ConfigIndex: 0}}
- {rnti: 76, sr: {sr-PUCCH-ResourceIndex: 21, sr-ConfigIndex: 0}}
- {rnti: 77, sr: {sr-PUCCH-ResourceIndex: 23, sr-ConfigIndex: 0}}
- {rnti: 78, sr: {sr-PUCCH-ResourceIndex: 24, sr-ConfigIndex: 0}}
- {rnti: 79, sr: {sr-PUCCH-ResourceIndex: 29, sr-ConfigIndex: 0}}
- {rnti: 80, sr: {sr-PUCCH-ResourceIndex: 31, sr-ConfigIndex: 0}}
- {rnti: 81, sr: {sr-PUCCH-ResourceIndex: 36, sr-ConfigIndex: 0}}
- {rnti: 82, sr: {sr-PUCCH-ResourceIndex: 38, sr-ConfigIndex: 0}}
- {rnti: 83, sr: {sr-PUCCH-ResourceIndex: 41, sr-ConfigIndex: 0}}
