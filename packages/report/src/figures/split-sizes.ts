import * as Plot from '@observablehq/plot';
import { cladeCounts, keepsSplit, ONE_SIDED, type SplitSystem } from '@splitdiv/core/internal/diversity';
import { sum } from 'd3';
import { barChart, percentTick } from '../drawing/chart.js';
import type { Figure } from '../drawing/figure.js';
import { stateKeys, statesOf, type View } from '../view/view.js';
import { number, share, wholeShare } from '../words/numbers.js';
import { sentences } from '../words/terms.js';

function keptSplits(splits: SplitSystem, taxa: Uint8Array): Uint8Array {
  const counts = cladeCounts(splits, taxa);
  return Uint8Array.from(splits.weight, (_, split) => Number(keepsSplit(splits, counts, split)));
}

/** Class 0 is one taxon, 1 is two, 2 is three or four, and so on. */
function sizeClasses(splits: SplitSystem): Uint8Array {
  const sizes = cladeCounts(splits, new Uint8Array(splits.taxonCount).fill(1));
  return Uint8Array.from(splits.side, (side, split) => {
    const rest = splits.universe[split] === ONE_SIDED ? Infinity : sizes[splits.universe[split]] - sizes[side];
    return Math.ceil(Math.log2(Math.min(sizes[side], rest)));
  });
}

const classLabel = (size: number): string =>
  ['1 taxon', '2 taxa'][size] ?? `${number(2 ** (size - 1) + 1)} to ${number(2 ** size)} taxa`;

/** For many trees, a network or an alignment, where no one tree shows all that is measured. */
export function splitSizes(view: View): Figure | undefined {
  const { document, kept, occurring } = view;
  const { splits } = view.data;
  if (!splits || !kept || !occurring || !['split-diversity', 'segregating-sites'].includes(document.measure))
    return undefined;
  const keys = stateKeys(view);
  const states = statesOf(
    view,
    kept.map((taxa) => keptSplits(splits, taxa)),
  );
  const classes = sizeClasses(splits);
  const weights: number[][] = [];
  keptSplits(splits, occurring).forEach((counts, split) => {
    if (counts) (weights[classes[split]] ??= keys.map(() => 0))[states[split]] += splits.weight[split];
  });
  const total = sum(weights.flat());
  if (total === 0) return undefined;
  const bars = weights.flatMap((row, size) => ({
    label: classLabel(size),
    parts: keys.map(({ colour }, state) => ({ colour, value: row[state] / total })).reverse(),
    text: view.single && sum(row) > 0 ? `${wholeShare(row[1] / sum(row))} kept` : '',
    details: [
      classLabel(size),
      ...keys.map(({ label }, state) => `${label}: ${share(row[state] / total)} of the diversity`),
    ].join('\n'),
  }));
  const source =
    document.treeCount > 1
      ? `Each branch of the ${number(document.treeCount)} trees`
      : document.measure === 'split-diversity'
        ? 'Each split of the network'
        : 'Each segregating site';
  return {
    name: 'splits',
    title: 'Diversity kept, from the tips to the deep splits',
    caption: sentences(
      `${source} sets some taxa apart from the rest.`,
      'The bars add up all the diversity by how many taxa that is, so the top bar is what single taxa hold alone.',
    ),
    legend: { keys: keys.toReversed() },
    draw: (width) =>
      barChart(width, bars, { label: 'Share of all diversity', tickFormat: percentTick }, [Plot.ruleX([0])]),
  };
}
