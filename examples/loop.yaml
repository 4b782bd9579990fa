# A 5 MHz cell for `cazac loop`: 36 UEs over 3 seconds. docs/loop.md has every key.
# Where a value is a range in brackets, each UE of the group draws its own. Times are TTIs.
version: 1
subframes: 3000
seed: 1
antennas: 2

cell:
  physCellId: 1
  ul-Bandwidth: 25
  antennaPortsCount: 2
  pusch: {enable64QAM: true}

allocator:
  targetSnrDb: 10

ues:
# Indoors. They come too weak or too strong, and early or late.
- count: 16
  join: [0, 200]
  channel: EVA5
  snrDb: [3, 22]
  timingUs: [-1.5, 2.5]
  frequencyHz: [-100, 100]
  cqi: [7, 13]

# Streaming video on two layers, for a while.
- count: 8
  join: [100, 600]
  leave: [1800, 2600]
  transmissionMode: 4
  channel: EPA5
  snrDb: [6, 16]
  timingUs: [-1, 2]
  cqi: [10, 14]
  downlinkKbps: 600
  requestBytes: [200, 800]

# At the cell's edge, where assignments are missed and codewords fail.
- count: 6
  join: [0, 1000]
  channel: ETU5
  snrDb: [2, 6]
  timingUs: [1, 2.5]
  cqi: [5, 7]
  downlinkKbps: 80
  missedAssignments: 0.1
  nacks: 0.3

# In cars that pull away, so that they fade faster, drift in timing and lose power.
- count: 6
  join: [200, 400]
  channel: EVA5
  snrDb: 12
  changes:
  - {at: [900, 1100], channel: EVA70, driftUsPerS: [-1, 1]}
  - {at: [1500, 1700], channel: EVA200, frequencyHz: [-500, 500], snrDb: 7}
