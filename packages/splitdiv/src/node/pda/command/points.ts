import { diversityOf } from '@splitdiv/core/internal/diversity';
import { totalDiversity } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { countOf, parseCount, tidy } from '@splitdiv/readers/internal/options';
import { expandRange } from '../../../plan/ranges.js';
import type { Flags } from './arguments.js';

export const wholeDiversity = ({ splits, taxa }: Dataset): number =>
  diversityOf(splits, new Uint8Array(taxa.length).fill(1));

export const isByBudget = (flags: Flags): boolean => '-u' in flags || '-b' in flags;

/** `-mk` and `-mb` make a range that ends at the one size or budget. */
function startingAt(flag: '-mk' | '-mb', flags: Flags, limits: number[]): number[] {
  const from = flags[flag];
  if (from === undefined) return limits;
  if (limits.length === 1 && from <= limits[0]) return expandRange(`${from}:${limits[0]}`, flag).map(Number);
  throw new InputError(`${flag} starts a range, and needs one value of at least ${from} to end it.`);
}

export function sizesOf(flags: Flags, { units, kind }: Dataset): number[] {
  const sizes = startingAt('-mk', flags, flags['-k'] ?? [countOf(parseCount(`${flags['-k%']}%`, '-k%'), units.length)]);
  const wrong = sizes.find((size) => size < 1 || size > units.length);
  if (wrong === undefined) return sizes;
  throw new InputError(`k is ${wrong}, and there are ${units.length} ${kind}. Ask for 1 to ${units.length}.`);
}

function budgetsOf(flags: Flags, { fileBudget }: Dataset): number[] {
  if (flags['-b']) return flags['-b'];
  if (fileBudget !== undefined) return [fileBudget];
  throw new InputError('it does not start with a budget. Put one on its first line, or give -b.', {
    file: flags['-u'],
  });
}

/** Our targets are shares of what the areas hold. `-pp 1` asks for all of that, and any other for a share of the tree. */
function targetFor(proportion: number, dataset: Dataset): number {
  const held = totalDiversity(dataset);
  return proportion === 1 || held === 0 ? proportion : proportion * (wholeDiversity(dataset) / held);
}

/** What to solve, in the order of the range. */
export function pointsOf(flags: Flags, dataset: Dataset): Point[] {
  const rules: Point = {
    ...('-bound' in flags && { blm: flags['-blm'] ?? 1 }),
    ...(flags['-diet'] !== undefined && { diet: tidy(flags['-diet'] / 100) }),
  };
  if (flags['-pp']) return flags['-pp'].map((proportion) => ({ target: targetFor(proportion, dataset), ...rules }));
  const limits = isByBudget(flags) ? startingAt('-mb', flags, budgetsOf(flags, dataset)) : sizesOf(flags, dataset);
  return limits.map((limit) => ({ ...limitOf(limit, flags), ...rules }));
}

/** With `-bound`, PDA's k limits the number of areas plus the boundary term, so it is a budget at unit costs. */
export const limitOf = (limit: number, flags: Flags): Point =>
  isByBudget(flags) || '-bound' in flags ? { budget: limit } : { size: limit };

const USUAL_LIMIT = 100;

/** How many sets to list for one size or budget. */
export const mostSets = (flags: Flags): number => (flags['-all'] ? (flags['-lim'] ?? USUAL_LIMIT) : 1);
