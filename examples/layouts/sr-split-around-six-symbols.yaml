# On-off SRs with a cover of two symbols inside one of four. Resources 0 to 23 have the extra cover.
# Resources 24 to 35, on an RB for fast UEs, have it switched off.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  ul-CyclicPrefixLength: len2
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    sr: sr-split-around
    fastSr: {name: sr-split-around, covers: half}
ues:
- {rnti: 70, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 0}}
- {rnti: 71, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 0}}
- {rnti: 72, sr: {sr-PUCCH-ResourceIndex: 6, sr-ConfigIndex: 0}}
- {rnti: 73, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 0}}
- {rnti: 74, sr: {sr-PUCCH-ResourceIndex: 12, sr-ConfigIndex: 0}}
- {rnti: 75, sr: {sr-PUCCH-ResourceIndex: 13, sr-ConfigIndex: 0}}
- {rnti: 76, sr: {sr-PUCCH-ResourceIndex: 22, sr-ConfigIndex: 0}}
- {rnti: 77, sr: {sr-PUCCH-ResourceIndex: 23, sr-ConfigIndex: 0}}
# The fast UEs
- {rnti: 78, sr: {sr-PUCCH-ResourceIndex: 24, sr-ConfigIndex: 0}}
- {rnti: 79, sr: {sr-PUCCH-ResourceIndex: 25, sr-ConfigIndex: 0}}
- {rnti: 80, sr: {sr-PUCCH-ResourceIndex: 30, sr-ConfigIndex: 0}}
- {rnti: 81, sr: {sr-PUCCH-ResourceIndex: 35, sr-ConfigIndex: 0}}
