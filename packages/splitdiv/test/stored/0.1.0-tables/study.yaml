version: 1
solver: glpk.js
steps:
  - { name: plain, kind: areas, tree: tree.nwk, occurrences: plain.csv, size: [1, 2] }
  - { name: blank, kind: areas, tree: tree.nwk, occurrences: blank.csv, size: 1 }
  - { name: comma, kind: areas, tree: tree.nwk, occurrences: pairs.csv, costs: comma.csv, budget: 1 }
