# Simulated inputs.
version: 1
solver: glpk.js
steps:
  - { name: sidecar, kind: areas, tree: species.nwk, occurrences: species.tif, size: [2, 3] }
  - { name: packed, kind: areas, tree: bits1.nwk, occurrences: bits1.tif, exclude: first-cell.txt, target: 50% }
  - { name: typed, kind: taxa, tree: web.nwk, rooted: true, foodWeb: web.csv, size: 1 }
