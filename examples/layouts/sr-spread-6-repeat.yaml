# Slow UEs have an RB of sr-spread-7, resources 0 to 41. Fast UEs have an RB of their own, resources 42 to 59,
# spread over six symbols with one repeated, on the three covers that are orthogonal over half their length.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    sr: sr-spread-7
    fastSr: {name: sr-spread-6-repeat, covers: half}
ues:
- {rnti: 70, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 0}}
- {rnti: 71, sr: {sr-PUCCH-ResourceIndex: 6, sr-ConfigIndex: 0}}
- {rnti: 72, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 0}}
- {rnti: 73, sr: {sr-PUCCH-ResourceIndex: 21, sr-ConfigIndex: 0}}
- {rnti: 74, sr: {sr-PUCCH-ResourceIndex: 29, sr-ConfigIndex: 0}}
- {rnti: 75, sr: {sr-PUCCH-ResourceIndex: 41, sr-ConfigIndex: 0}}
# The fast UEs
- {rnti: 76, sr: {sr-PUCCH-ResourceIndex: 42, sr-ConfigIndex: 0}}
- {rnti: 77, sr: {sr-PUCCH-ResourceIndex: 43, sr-ConfigIndex: 0}}
- {rnti: 78, sr: {sr-PUCCH-ResourceIndex: 48, sr-ConfigIndex: 0}}
- {rnti: 79, sr: {sr-PUCCH-ResourceIndex: 51, sr-ConfigIndex: 0}}
- {rnti: 80, sr: {sr-PUCCH-ResourceIndex: 54, sr-ConfigIndex: 0}}
- {rnti: 81, sr: {sr-PUCCH-ResourceIndex: 59, sr-ConfigIndex: 0}}
