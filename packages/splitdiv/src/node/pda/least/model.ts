import { cladeCounts, ONE_SIDED } from '@splitdiv/core/internal/diversity';
import { ModelBuilder, type Model } from '@splitdiv/core/internal/model';
import type { Selection } from '@splitdiv/core/internal/problem';
import { listAt, markedIn, marksAt, upTo } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';

const ones = (columns: ArrayLike<number>): number[] => Array.from(columns, () => 1);

/**
 * The program for the `size` taxa of least diversity that are none of the `known` sets. Column t chooses taxon t.
 * Diversity is minimised, so each other column needs only to be pushed up when its side has a chosen taxon.
 */
export function leastModel(
  { taxa, splits, included }: Pick<Dataset, 'taxa' | 'splits' | 'included'>,
  size: number,
  known: readonly Selection[],
): Model {
  const model = new ModelBuilder();
  const isIncluded = marksAt(included, taxa.length);
  const chosen = upTo(taxa.length).map((taxon) => model.addColumn({ integer: true, lower: isIncluded[taxon] }));
  model.addRow(chosen, ones(chosen), { atLeast: size, atMost: size });
  for (const members of known.map(markedIn)) model.addRow(members, ones(members), { atMost: size - 1 });

  const sizes = cladeCounts(splits, ones(chosen));
  const count = chosen.slice(0, splits.taxonCount);
  const any = count.slice();
  for (let clade = splits.taxonCount; clade < sizes.length; clade++) {
    const parts = Array.from(listAt(splits.clades, clade));
    const most = Math.min(size, sizes[clade]);
    count.push(model.addColumn({ upper: most }));
    any.push(model.addColumn());
    model.addRow([count[clade], ...parts.map((part) => count[part])], [-1, ...ones(parts)], { atLeast: 0, atMost: 0 });
    model.addRow([any[clade], count[clade]], [most, -1], { atLeast: 0 });
    for (const part of parts) model.addRow([any[clade], any[part]], [1, -1], { atLeast: 0 });
  }

  splits.weight.forEach((weight, split) => {
    const [side, universe] = [splits.side[split], splits.universe[split]];
    if (weight === 0) return;
    // A side that cannot hold the whole set leaves a chosen taxon on the other.
    const isOtherSure = universe === ONE_SIDED || size > sizes[side] + taxa.length - sizes[universe];
    if (isOtherSure) return model.addToObjective(any[side], weight);
    const anyOther = model.addColumn({ integer: true });
    const most = Math.min(size, sizes[universe] - sizes[side]);
    model.addRow([anyOther, count[universe], count[side]], [most, -1, 1], { atLeast: 0 });
    model.addRow([model.addColumn({ objective: weight }), any[side], anyOther], [1, -1, -1], { atLeast: -1 });
  });
  return model.build();
}
