import * as Plot from '@observablehq/plot';
import type { OptimalSet, ParametricResult } from '@splitdiv/core/internal/result';
import { range, sort } from 'd3';
import { chart, eventfulEnd } from '../drawing/chart.js';
import { COLOURS, orderedColour } from '../drawing/colours.js';
import { moved, type Drawing, type Figure } from '../drawing/figure.js';
import { dotKey, lineKey } from '../drawing/legend.js';
import type { View } from '../view/view.js';
import { number, percentTick } from '../words/numbers.js';
import { capitalised, parameterName, setName } from '../words/terms.js';

const SAMPLES = 60;
const MOST_KEYS = 24;
const HEIGHT = 250;

function draw(result: ParametricResult, width: number): Drawing {
  const { sets, from, to, overtakes } = result;
  const meanCost = ({ base, slope }: OptimalSet, at: number): number => base + (slope * (from + at)) / 2;
  const accumulated = (set: OptimalSet, at: number): number => (at - from) * meanCost(set, at);
  const excess = (set: OptimalSet, at: number): number =>
    meanCost(set, at) / Math.min(...sets.map((other) => meanCost(other, at))) - 1;
  const leads = overtakes
    .filter(({ set, at }) => at <= to && excess(sets[set], at) < 1e-9)
    .map(({ set, overtaken, at }) => ({
      at,
      details: `${setName(set)} overtakes ${setName(overtaken)} at ${number(at)}`,
    }));
  const turns = leads.map(({ at }) => at);
  const panel = (end: number, valueOf: typeof excess, y: Plot.ScaleOptions, dots?: Plot.Markish): Drawing => {
    const ratios = sort([...range(SAMPLES + 1).map((step) => from + ((end - from) * step) / SAMPLES), ...turns]);
    const rows = sets.flatMap((set, index) =>
      ratios.map((at) => ({
        at,
        value: valueOf(set, at),
        name: setName(index),
        colour: orderedColour(index, sets.length),
      })),
    );
    const lines = Plot.line(rows, {
      x: 'at',
      y: 'value',
      z: 'name',
      stroke: 'colour',
      strokeWidth: 1.8,
      title: 'name',
    });
    const x = { label: capitalised(parameterName(result)), domain: [from, end] };
    return chart(width, { height: HEIGHT, x, y, marks: [lines, dots] });
  };
  const top = panel(to, accumulated, { label: 'Accumulated cost' });
  const bottom = panel(
    eventfulEnd(from, to, turns),
    excess,
    { label: 'Above the lowest', tickFormat: percentTick, insetBottom: 8 },
    Plot.dot(leads, { x: 'at', y: 0, r: 3, fill: '#fff', stroke: COLOURS.ink, title: 'details' }),
  );
  return { height: 2 * HEIGHT, content: [top.content, moved(0, HEIGHT, bottom.content)] };
}

/** What it costs to hold on to one set while the pressure rises. */
export function accumulatedCost({ document }: View): Figure | undefined {
  if (document.format !== 'splitdiv-parametric' || document.parameter !== 'ratio' || document.sets.length < 2)
    return undefined;
  const { sets, from } = document;
  const keys = sets
    .map((_, index) => lineKey(setName(index), orderedColour(index, sets.length)))
    .filter((_, index) => index % Math.ceil(sets.length / MOST_KEYS) === 0 || index === sets.length - 1);
  return {
    name: 'accumulated-cost',
    title: 'Cost accumulated as the ratio rises',
    caption:
      `Above: the area under each set’s cost line, from a ratio of ${number(from)} onwards. ` +
      'Below: how far each lies above the lowest, over the ratios at which the lead changes. ' +
      'A set at 0% is the cheapest of these to hold throughout, if the ratio rises steadily to that value.',
    legend: { keys: [...keys, dotKey('Another set takes the lead', COLOURS.ink, '#fff')] },
    draw: (width) => draw(document, width),
  };
}
