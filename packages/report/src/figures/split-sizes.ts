import * as Plot from '@observablehq/plot';
import { cladeCounts, keepsSplit, ONE_SIDED, type SplitSystem } from '@splitdiv/core/internal/diversity';
import { sum } from 'd3';
import { barChart } from '../drawing/chart.js';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import type { Key } from '../drawing/legend.js';
import { cladeValues } from '../view/branch-values.js';
import { stateKeys, statesOf, type View } from '../view/view.js';
import { number, percentTick, share, wholeShare } from '../words/numbers.js';
import { diversityWord, keptHeading, sentences } from '../words/terms.js';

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

interface Division {
  readonly keys: Key[];
  /** By key: the share of a split's weight. They are all 0 for a split that nothing could keep. */
  readonly partsOf: (split: number) => number[];
}

function byPresence(view: View, splits: SplitSystem): Division | undefined {
  const { kept, occurring } = view;
  if (!kept || !occurring) return undefined;
  const keys = stateKeys(view);
  const states = statesOf(
    view,
    kept.map((taxa) => keptSplits(splits, taxa)),
  );
  const possible = keptSplits(splits, occurring);
  return { keys, partsOf: (split) => keys.map((_, state) => (state === states[split] ? possible[split] : 0)) };
}

function byValuation(view: View, splits: SplitSystem): Division | undefined {
  const values = cladeValues(view, splits);
  if (!values) return undefined;
  const { counted, possible } = values;
  const { side } = splits;
  return {
    keys: [
      { label: 'Not kept', colour: COLOURS.lost },
      { label: keptHeading(view.document), colour: COLOURS.kept },
    ],
    partsOf: (split) => [Math.max(0, possible[side[split]] - counted[side[split]]), counted[side[split]]],
  };
}

/** For many trees, a network or an alignment, where no one tree shows all that is measured. */
export function splitSizes(view: View): Figure | undefined {
  const { document } = view;
  const { splits } = view.data;
  if (!splits || !['split-diversity', 'segregating-sites'].includes(document.measure)) return undefined;
  const division = (document.valuation ? byValuation : byPresence)(view, splits);
  if (!division) return undefined;
  const { keys, partsOf } = division;
  const word = diversityWord(document);
  const classes = sizeClasses(splits);
  const weights: number[][] = [];
  splits.weight.forEach((weight, split) =>
    partsOf(split).forEach((part, state) => {
      if (part > 0) (weights[classes[split]] ??= keys.map(() => 0))[state] += weight * part;
    }),
  );
  const total = sum(weights.flat());
  if (total === 0) return undefined;
  const bars = weights.flatMap((row, size) => ({
    label: classLabel(size),
    parts: keys.map(({ colour }, state) => ({ colour, value: row[state] / total })).reverse(),
    text: view.single && sum(row) > 0 ? `${wholeShare(row[1] / sum(row))} kept` : '',
    details: [
      classLabel(size),
      ...keys.map(({ label }, state) => `${label}: ${share(row[state] / total)} of the ${word}`),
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
    title: `${keptHeading(document)}, from the tips to the deep splits`,
    caption: sentences(
      `${source} sets some taxa apart from the rest.`,
      `The bars add up all the ${word} by how many taxa that is, so the top bar is what single taxa hold alone.`,
    ),
    legend: { keys: keys.toReversed() },
    draw: (width) =>
      barChart(width, bars, { label: `Share of all ${word}`, tickFormat: percentTick }, [Plot.ruleX([0])]),
  };
}
