import { NameIndex } from '@splitdiv/core/internal/names';
import { OPTIMALITY } from '@splitdiv/core/internal/problem';
import { RESULT_FORMAT_VERSION, type Comparison, type Result, type Score } from '@splitdiv/core/internal/result';
import { VERSION } from '../documents/version.js';

export type Side = Result | Score;

export const SIDES = ['first', 'second'] as const;

/** Whether two diversities are on one scale. */
export const areComparable = (first: Side, second: Side): boolean =>
  first.measure === second.measure &&
  first.rooted === second.rooted &&
  Math.abs(first.totalDiversity - second.totalDiversity) <= first.totalDiversity * OPTIMALITY;

/** What two selections share, with no inputs or settings of its own yet. */
export function comparisonOf(first: Side, second: Side): Comparison {
  // Results on two trees may spell one taxon in two ways; within one body of data, two spellings are two names.
  const isSameData = areComparable(first, second);
  const inFirst = new NameIndex(first.selected);
  const exact = new Set(first.selected);
  const spelt = (name: string): string => (isSameData ? name : (first.selected[inFirst.find(name)] ?? name));
  const inSecond = new Set(second.selected.map(spelt));
  const { kind, measure, rooted, treeCount } = first;
  const scales =
    'The two were measured on different data, so their diversities are not on one scale. Give --tree to score both on it.';
  return {
    format: 'splitdiv-comparison',
    formatVersion: RESULT_FORMAT_VERSION,
    version: VERSION,
    ...{ kind, measure, rooted, treeCount, settings: {}, inputs: [], notes: [] },
    warnings: isSameData ? [] : [scales],
    first,
    second,
    onlyFirst: first.selected.filter((name) => !inSecond.has(name)),
    onlySecond: second.selected.filter((name) => !exact.has(spelt(name))),
    both: first.selected.filter((name) => inSecond.has(name)),
    diversityDifference: (first.diversity ?? 0) - (second.diversity ?? 0),
  };
}
