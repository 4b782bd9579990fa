# On-off SRs with a cover of three symbols and then one of four. Resources 0 to 35 have the extra cover.
# Resources 36 to 53, on an RB for fast UEs, have it switched off.
cell:
  physCellId: 150
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
  layouts:
    sr: sr-split-3-4
    fastSr: {name: sr-split-3-4, covers: half}
ues:
- {rnti: 70, sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 0}}
- {rnti: 71, sr: {sr-PUCCH-ResourceIndex: 1, sr-ConfigIndex: 0}}
- {rnti: 72, sr: {sr-PUCCH-ResourceIndex: 6, sr-ConfigIndex: 0}}
- {rnti: 73, sr: {sr-PUCCH-ResourceIndex: 14, sr-ConfigIndex: 0}}
- {rnti: 74, sr: {sr-PUCCH-ResourceIndex: 18, sr-ConfigIndex: 0}}
- {rnti: 75, sr: {sr-PUCCH-ResourceIndex: 19, sr-ConfigIndex: 0}}
- {rnti: 76, sr: {sr-PUCCH-ResourceIndex: 34, sr-ConfigIndex: 0}}
- {rnti: 77, sr: {sr-PUCCH-ResourceIndex: 35, sr-ConfigIndex: 0}}
# The fast UEs
- {rnti: 78, sr: {sr-PUCCH-ResourceIndex: 36, sr-ConfigIndex: 0}}
- {rnti: 79, sr: {sr-PUCCH-ResourceIndex: 37, sr-ConfigIndex: 0}}
- {rnti: 80, sr: {sr-PUCCH-ResourceIndex: 42, sr-ConfigIndex: 0}}
- {rnti: 81, sr: {sr-PUCCH-ResourceIndex: 53, sr-ConfigIndex: 0}}
