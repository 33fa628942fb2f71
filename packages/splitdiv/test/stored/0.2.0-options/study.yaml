version: 1
title: Simulated data, with the options that 0.2.0 added
tree: tree.nwk
occurrences: held.csv
costs: areas.csv
rooted: true
steps:
  - { name: ranges, kind: areas, minAmount: 50%, budget: 6 }
  - { name: benefit, kind: areas, benefit: 'capped:50%', size: 2 }
  - { name: chances, kind: areas, probabilities: true, size: 2 }
  - { name: risk, kind: areas, risk: risk.csv, size: 2 }
  - { name: piece, kind: areas, boundary: borders.csv, connected: true, size: 2, lockOut: [p] }
  - { name: limits, kind: areas, size: 2, atMost: ['farms:4'], regions: region, regionAtLeast: ['1'] }
  - { name: ranking, kind: rank }
