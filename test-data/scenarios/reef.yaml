# yaml-language-server: $schema=../../packages/splitdiv/scenario.schema.json
# The steps of the second study in Chernomor et al. (2015), on simulated data. See docs/guide/studies.md.
version: 1
title: Viable sets of taxa in a reef food web (simulated)
kind: taxa
tree: ../reef/gene-trees.nwk

steps:
  - name: unconstrained
    description: The most diverse tenth of the taxa, whether or not they can feed.
    size: 10%

  - name: viable
    description: The same when each predator needs one of its prey.
    size: 10%
    foodWeb: ../reef/foodweb.csv

  - name: cost-of-viability
    description: What that costs, and which of the unconstrained taxa would starve.
    kind: compare
    first: { step: unconstrained }
    second: { step: viable }

  - name: well-fed
    description: The same when each predator needs 30% of its diet.
    size: 10%
    foodWeb: ../reef/foodweb.csv
    diet: 30%

  - name: cost-of-diet
    description: What the fuller diet costs, and which of the barely viable taxa lack it.
    kind: compare
    first: { step: viable }
    second: { step: well-fed }
    diet: 30%

  - name: curves
    description: Split diversity against the size of the set and the share of the diet.
    size: 12,18,24
    diet: 0:20:10%
    foodWeb: ../reef/foodweb.csv
