version: 1
solver: glpk.js
steps:
  - { name: chained, kind: taxa, tree: tree.nwk, costs: costs.csv, rooted: true, budget: '1:16:1', timeLimit: 60, strict: true }
  - { name: nested, kind: taxa, tree: tree.nwk, size: '2:4', nested: true }
  - { name: worst, kind: taxa, tree: trees.nwk, size: 2, worstCase: true }
  - name: borders
    kind: areas
    occurrences: border-cancels-cost/occurrences.csv
    costs: border-cancels-cost/costs.csv
    boundary: border-cancels-cost/boundary.csv
    blm: [0, 1]
    budget: 0.2
  - name: span
    kind: areas
    occurrences: border-cancels-cost/occurrences.csv
    costs: border-cancels-cost/costs.csv
    boundary: border-cancels-cost/boundary.csv
    blmTradeOff: '0:1'
    target: 60%
  - { name: marxan, kind: marxan, project: border-cancels-marxan/input.dat }
  - { name: misread, kind: taxa, tree: ecopath-import-row/tree.nwk, foodWeb: ecopath-import-row/web.csv, diet: 50%, size: 2 }
