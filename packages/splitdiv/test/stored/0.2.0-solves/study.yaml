version: 1
kind: taxa
tree: tree.nwk
size: 3
presolve: false
