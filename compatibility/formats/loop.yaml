subframes: 24
cell: {physCellId: 3, ul-Bandwidth: 15}
ues:
- {count: 3, join: 0, srPeriod: 5, cqiPeriod: 5, requestsPerS: 200, downlinkKbps: 2000}
- {count: 1, join: 17}
