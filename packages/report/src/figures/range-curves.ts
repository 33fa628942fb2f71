import * as Plot from '@observablehq/plot';
import type { Point, RangeResult, Solution } from '@splitdiv/core/internal/result';
import { greatest, groups } from 'd3';
import { chart } from '../drawing/chart.js';
import { COLOURS, orderedColour } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { dotKey, lineKey } from '../drawing/legend.js';
import { hasSelection, type View } from '../view/view.js';
import { counted, number, percentTick, share, tick } from '../words/numbers.js';
import {
  capitalised,
  countedUnits,
  diversityWord,
  measureName,
  measuresDiversity,
  pointText,
  sentences,
  SETTINGS,
  shareKept,
  STATUS_WORDS,
} from '../words/terms.js';

interface Quantity {
  readonly name: string;
  readonly label: string;
  readonly valueOf: (solution: Solution) => number | null | undefined;
  readonly tickFormat: (value: number) => string;
}

/** What the goal optimises, then whatever else tells something new. */
function quantitiesOf(range: RangeResult): Quantity[] {
  const { results, varied } = range;
  const diversity = {
    name: 'diversity',
    label: `${capitalised(measureName(range))} kept`,
    valueOf: shareKept,
    tickFormat: percentTick,
  };
  const cost = { name: 'cost', label: 'Cost', valueOf: (one: Solution) => one.cost, tickFormat: tick };
  const boundary = {
    name: 'boundary',
    label: 'Boundary length',
    valueOf: (one: Solution) => one.boundaryLength,
    tickFormat: tick,
  };
  const worst = {
    name: 'worst-case',
    label: 'Share kept on the worst tree',
    valueOf: (one: Solution) => one.objective,
    tickFormat: percentTick,
  };
  const main = { 'most-diversity': diversity, 'least-cost': cost, 'worst-case': worst }[results[0].goal];
  const hasCosts = results.some((one) => hasSelection(one) && one.cost !== one.selected.length);
  return [
    main,
    ...(main !== cost && hasCosts && !varied.includes('budget') ? [cost] : []),
    ...(varied.includes('blm') ? [boundary] : []),
  ];
}

const detailsOf = (one: Solution, range: RangeResult): string =>
  [
    capitalised(pointText(one.point, range.varied)),
    `${countedUnits(one.selected.length, range)}, cost ${number(one.cost)}`,
    ...(measuresDiversity(range) ? [`${share(shareKept(one))} of the ${diversityWord(range)}`] : []),
    capitalised(STATUS_WORDS[one.status]),
  ].join('\n');

export function rangeCurves({ document: range }: View): Figure[] {
  if (range.format !== 'splitdiv-range') return [];
  const { results, varied } = range;
  const valuesOf = (key: keyof Point): number[] => [...new Set(results.map(({ point }) => point[key] ?? 0))];
  const along = greatest(varied, (key) => valuesOf(key).length) ?? 'size';
  const others = varied.filter((key) => key !== along);
  const series = groups(results, ({ point }) => capitalised(pointText(point, others)));
  const colourOf = (index: number): string => orderedColour(index, series.length);
  const missing = results.filter((one) => !hasSelection(one)).length;
  const keys = [
    ...(series.length > 1 ? series.map(([label], index) => lineKey(label, colourOf(index))) : []),
    ...(results.some(({ status }) => status === 'feasible')
      ? [dotKey('Not proved optimal', COLOURS.soft, '#fff')]
      : []),
  ];
  const ticks = valuesOf(along).length <= 6 ? valuesOf(along) : undefined;
  const tickFormat = (value: number): string =>
    along === 'target' || along === 'diet' ? percentTick(value) : along === 'size' && value % 1 ? '' : tick(value);
  return quantitiesOf(range).map(({ name, label, valueOf, tickFormat: yFormat }) => {
    const rows = series
      .flatMap(([, members], index) =>
        members.map((one) => ({
          x: one.point[along],
          y: valueOf(one) ?? NaN,
          series: index,
          colour: colourOf(index),
          fill: one.status === 'optimal' ? colourOf(index) : '#fff',
          details: detailsOf(one, range),
        })),
      )
      .sort((a, b) => (a.x ?? 0) - (b.x ?? 0));
    return {
      name: `range-${name}`,
      title: `${label} against ${SETTINGS[along].name}`,
      caption: sentences(
        'Each dot is one selection, and a filled dot is proved optimal. The lines only join them.',
        missing > 0 && `Not drawn, for want of a selection: ${counted(missing, 'point')}.`,
      ),
      legend: { keys },
      draw: (width) =>
        chart(width, {
          x: { label: capitalised(SETTINGS[along].name), ticks, tickFormat, inset: 10 },
          y: { label, tickFormat: yFormat, nice: true, insetBottom: 8 },
          marks: [
            Plot.line(rows, { x: 'x', y: 'y', z: 'series', stroke: 'colour', strokeWidth: 1.8 }),
            Plot.dot(rows, { x: 'x', y: 'y', stroke: 'colour', fill: 'fill', r: 3.5, title: 'details' }),
          ],
        }),
    };
  });
}
