version: 1
solver: glpk.js
steps:
  - { name: nested, kind: taxa, tree: tree.nwk, costs: costs.csv, rooted: true, budget: '3:9:3', nested: true }
