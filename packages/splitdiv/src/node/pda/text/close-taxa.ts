import { cladeCounts, type SplitSystem, type Tree } from '@splitdiv/core/internal/diversity';
import { listCount, marksAt, upTo } from '@splitdiv/core/internal/util';
import { THICK_RULE } from './format.js';
import { inListOrder, type Subject } from './subject.js';

const CLOSE = 1e-5;
const ROOT_TAXON = '__root__';

/** The summed weight of the splits that part this taxon from each other one. */
function distancesFrom(splits: SplitSystem, taxon: number): Float64Array {
  const { taxonCount, clades, side, weight } = splits;
  const holds = cladeCounts(splits, marksAt([taxon], taxonCount));
  const sums = new Float64Array(listCount(clades));
  let around = 0;
  side.forEach((clade, split) => {
    if (holds[clade]) around += weight[split];
    sums[clade] += holds[clade] ? -weight[split] : weight[split];
  });
  for (let clade = sums.length - 1; clade >= taxonCount; clade--) {
    for (let at = clades.start[clade]; at < clades.start[clade + 1]; at++) sums[clades.items[at]] += sums[clade];
  }
  return sums.subarray(0, taxonCount).map((sum) => sum + around);
}

/** The mean distance of each taxon from the root. */
function depthsIn(trees: readonly Tree[], taxonCount: number): Float64Array {
  const means = new Float64Array(taxonCount);
  for (const { parent, length, taxon } of trees) {
    const depths = new Float64Array(parent.length);
    for (let node = parent.length - 2; node >= 0; node--) {
      depths[node] = depths[parent[node]] + length[node];
      if (taxon[node] >= 0) means[taxon[node]] += depths[node] / trees.length;
    }
  }
  return means;
}

/** For each taxon, those after it that are next to no distance away. */
function closeGroups(subject: Subject): string[][] {
  const { dataset, written } = subject;
  const { splits, taxa, trees } = dataset;
  const ownWeights = new Float64Array(listCount(splits.clades));
  splits.side.forEach((clade, split) => (ownWeights[clade] += splits.weight[split]));
  const candidates = new Map(
    upTo(written.taxonCount).flatMap((taxon) => (ownWeights[taxon] > CLOSE ? [] : [[taxa[taxon], taxon]])),
  );
  const ordered = inListOrder([...candidates.keys()], subject).map((name) => candidates.get(name) as number);
  const depths = written.hasRootTaxon ? depthsIn(trees, taxa.length) : undefined;
  return ordered.flatMap((taxon, at) => {
    const distances = distancesFrom(splits, taxon);
    const others = ordered.filter((other, place) => place > at && distances[other] <= CLOSE).map((one) => taxa[one]);
    if (depths && depths[taxon] <= CLOSE) others.push(ROOT_TAXON);
    return others.length > 0 ? [[taxa[taxon], ...others]] : [];
  });
}

/** PDA puts this before the tables of a network, so their line numbers depend on it. */
export function closeTaxaLines(subject: Subject): string[] {
  const groups = closeGroups(subject);
  if (groups.length === 0) return [];
  return [
    'The following sets of taxa are hard to tell apart: in each line, the first is',
    'at a split distance of at most 1e-5 from each of the others. Choosing one or',
    'another of them makes next to no difference to a score, so many sets may tie.',
    'Keeping one taxon of each line in the input avoids that.',
    '',
    ...groups.map((names) => names.join(', ')),
    ...THICK_RULE,
  ];
}
