import { diversityOf } from '../../../core/dist/diversity/score.js';
import type { WeightedLists } from '../../../core/dist/util/lists.js';
import type { Dataset } from '../../dist/dataset/dataset.js';

export const text = (content: string, name = 'input'): { text: string; name: string } => ({ text: content, name });

export const tree = text('((Aus_bus:1,Aus_cus:2):3,(Dus_eus:4,(Fus_gus:5,Fus_hus:6):7):8);', 'tree');

/** The lists that are not empty, by name. */
export function named(
  { start, items, values }: WeightedLists,
  rows: readonly string[],
  taxa: readonly string[],
): Record<string, Record<string, number>> {
  const entriesOf = (row: number): [string, number][] =>
    Array.from(items.subarray(start[row], start[row + 1]), (taxon, at) => [taxa[taxon], values[start[row] + at]]);
  return Object.fromEntries(
    rows.flatMap((name, row) => (start[row + 1] > start[row] ? [[name, Object.fromEntries(entriesOf(row))]] : [])),
  );
}

export const holdingsOf = (data: Dataset): ReturnType<typeof named> => named(data.holdings, data.units, data.taxa);

export const byName = (names: readonly string[], values?: ArrayLike<number>): Record<string, number | undefined> =>
  Object.fromEntries(names.map((name, at) => [name, values?.[at]]));

export const diversityOfNames = (data: Dataset, names: readonly string[] = data.taxa): number =>
  diversityOf(
    data.splits,
    data.taxa.map((name) => Number(names.includes(name))),
  );
