import { cladeCounts, keepsSplit, ONE_SIDED } from '@splitdiv/core/internal/diversity';
import { costOf, keptTaxa, type Selection } from '@splitdiv/core/internal/problem';
import { markedIn, sumOf, upTo } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { selectionOf } from '../../../problems/describe.js';
import { isByBudget } from '../command/points.js';
import type { PdaSolution } from '../command/result.js';
import { inFull } from './format.js';
import { inListOrder, type Subject } from './subject.js';
import { setsOf } from './verdict.js';

/** The splits of the tree or network, after which come those that stand for taxon weights. */
export const splitCount = ({ splits, taxonWeights = new Float64Array() }: Dataset): number =>
  splits.weight.length - markedIn(taxonWeights).length;

function internalSplits(dataset: Dataset): number[] {
  const { splits } = dataset;
  const sizes = cladeCounts(splits, new Uint8Array(splits.taxonCount).fill(1));
  return upTo(splitCount(dataset)).filter((split) => {
    const [inside, universe] = [sizes[splits.side[split]], splits.universe[split]];
    return inside > 1 && (universe === ONE_SIDED || sizes[universe] - inside > 1);
  });
}

export const trivialSplitCount = (dataset: Dataset): number => splitCount(dataset) - internalSplits(dataset).length;

function splitsCovered(selection: Selection, { dataset }: Subject): string {
  if (dataset.kind !== 'taxa') return '';
  const counts = cladeCounts(dataset.splits, selection);
  const covered = (splits: readonly number[]): number =>
    splits.filter((split) => keepsSplit(dataset.splits, counts, split)).length;
  const [all, internal] = [upTo(splitCount(dataset)), internalSplits(dataset)].map(covered);
  return ` and covers ${all} splits (of which ${internal} are internal splits)`;
}

/** Such as ` has 3 areas and requires 7 budget`. As in PDA, that cost is without the boundary term. */
function sizeOf(selection: Selection, { dataset, flags }: Subject): string {
  const cost = isByBudget(flags) ? ` and requires ${inFull(costOf({ ...dataset, blm: 0 }, selection))} budget` : '';
  return ` has ${sumOf(selection)} ${dataset.kind}${cost}`;
}

/** A line for each chosen unit and, after areas, for each taxon in them. */
function memberLines(selection: Selection, subject: Subject): readonly string[] {
  const { units, taxa, costs, kind } = subject.dataset;
  const width = taxa.reduce((widest, { length }) => Math.max(widest, length), 0);
  const chosen = new Map(markedIn(selection).map((unit) => [units[unit], inFull(costs[unit])]));
  const lines = (kind === 'taxa' ? inListOrder([...chosen.keys()], subject) : [...chosen.keys()]).map((name) =>
    isByBudget(subject.flags) ? `${name.padEnd(width)}\t${chosen.get(name)?.padStart(10)}` : name,
  );
  if (kind === 'taxa') return lines;
  const kept = markedIn(keptTaxa(subject.dataset, selection)).map((taxon) => taxa[taxon]);
  return [...lines, '', `which contains ${kept.length} taxa: `, ...inListOrder(kept, subject)];
}

export const setTitle = ({ status }: PdaSolution): string =>
  status === 'optimal' ? 'The optimal PD set' : 'The best PD set found';

/** The sets of one size or budget, as PDA lists them on a network. */
export function setLines(result: PdaSolution, subject: Subject): string[] {
  const sets = setsOf(result).map((names) => selectionOf(subject.dataset, names));
  if (sets.length < 2) {
    return sets.flatMap((set) => [
      `${setTitle(result)}${sizeOf(set, subject)}${splitsCovered(set, subject)}`,
      '',
      ...memberLines(set, subject),
    ]);
  }
  const lists = sets.flatMap((set, at) => [
    '',
    `PD set ${at + 1}${isByBudget(subject.flags) ? sizeOf(set, subject) : ''}${splitsCovered(set, subject)}`,
    ...memberLines(set, subject),
  ]);
  const worth = result.status === 'optimal' ? 'with the same optimal score' : 'at least as good';
  return [`Found ${sets.length} PD sets ${worth}.`, ...lists];
}
