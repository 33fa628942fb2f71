# yaml-language-server: $schema=../../packages/splitdiv/scenario.schema.json
# The steps of the first study in Chernomor et al. (2015), on simulated data. See docs/guide/studies.md.
version: 1
title: Reserves for a flora under economic pressure (simulated)
kind: areas
tree: ../flora/bootstrap.nex
occurrences: ../flora/occurrences.csv
costs: ../flora/areas.csv

steps:
  - name: every-taxon
    description: The cheapest cells that hold every taxon, with no tree.
    tree: null
    target: 100%

  - name: targets
    description: What each share of the split diversity costs.
    target: 85:100:5%

  - name: reserves
    description: The cheapest cells for 95%, the threatened taxa that they lose, and their share on each tree.
    target: 95%
    groups: ../flora/threat.csv
    robustness: true

  - name: pressure
    description: Every optimal set as the urban cells become up to 30 times as dear.
    target: 95%
    pressure: urban
    ratio: '1:30'

  - name: dear-towns
    description: The cheapest cells for 95% at the end of that rise.
    target: 95%
    pressure: urban
    ratio: 30

  - name: shift
    description: The cells that are chosen at either end, or at both.
    kind: compare
    first: { step: reserves }
    second: { step: dear-towns }
