import { listAt } from '../util/lists.js';
import { cladeCounts } from './score.js';
import { ONE_SIDED, type SplitSystem } from './split-system.js';

export interface Bipartition {
  readonly weight: number;
  readonly side: number[];
  /** Whether the other side is all the other taxa; it is not when a tree lacks some. */
  readonly complete: boolean;
}

/** The taxa of a clade, in no order. */
export function taxaOfClade({ taxonCount, clades }: SplitSystem, clade: number): number[] {
  const taxa: number[] = [];
  const pending = [clade];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next < taxonCount) taxa.push(next);
    else for (const part of listAt(clades, next)) pending.push(part);
  }
  return taxa;
}

export function* bipartitionsOf(splits: SplitSystem): Iterable<Bipartition> {
  const sizes = cladeCounts(splits, new Uint8Array(splits.taxonCount).fill(1));
  for (let split = 0; split < splits.weight.length; split++) {
    const universe = splits.universe[split];
    yield {
      weight: splits.weight[split],
      side: taxaOfClade(splits, splits.side[split]).sort((a, b) => a - b),
      complete: universe !== ONE_SIDED && sizes[universe] === splits.taxonCount,
    };
  }
}
