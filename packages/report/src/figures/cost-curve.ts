import * as Plot from '@observablehq/plot';
import type { OptimalSet, ParametricResult } from '@splitdiv/core/internal/result';
import { chart, eventfulEnd } from '../drawing/chart.js';
import { COLOURS, orderedColour } from '../drawing/colours.js';
import type { Drawing, Figure } from '../drawing/figure.js';
import { dotKey, lineKey } from '../drawing/legend.js';
import type { View } from '../view/view.js';
import { number } from '../words/numbers.js';
import { capitalised, countedUnits, parameterName, sentences, setName } from '../words/terms.js';

interface Line extends OptimalSet {
  readonly name: string;
  readonly colour: string;
  readonly details: string;
}

/** A set is named on the curve when its stretch is at least this share of the chart. */
const SHORTEST_NAMED = 0.05;

const costAt = ({ base, slope }: OptimalSet, value: number): number => base + slope * value;

const stretch = (start: (line: Line) => number, end: (line: Line) => number): Plot.LinkOptions => ({
  x1: start,
  x2: end,
  y1: (line: Line) => costAt(line, start(line)),
  y2: (line: Line) => costAt(line, end(line)),
  stroke: 'colour',
  title: 'details',
});

function draw(result: ParametricResult, end: number, width: number): Drawing {
  const { from, sets } = result;
  const lines = sets.map((set, index): Line => ({
    ...set,
    to: Math.min(set.to, end),
    name: setName(index),
    colour: orderedColour(index, sets.length),
    details: `${setName(index)}: ${number(set.from)} to ${number(set.to)}\n${countedUnits(set.selected.length, result)}`,
  }));
  const lowest = costAt(sets[0], from);
  const rise = costAt(sets[sets.length - 1], end) - lowest || lowest || 1;
  const [floor, ceiling] = [Math.max(0, lowest - 0.06 * rise), lowest + 1.2 * rise];
  const leaves = ({ base, slope }: Line): number =>
    slope > 0 ? Math.max(from, Math.min(end, (ceiling - base) / slope)) : end;
  const extentOf = (line: Line): number => (line.to - line.from) * Math.hypot(1 / (end - from), line.slope / rise / 2);
  const middle = (line: Line): number => (line.from + line.to) / 2;
  const atStart = (line: Line): number => costAt(line, line.from);
  const takeover = (line: Line): string =>
    `${line.name} takes over at ${number(line.from)}\nCost ${number(atStart(line))}`;
  const named = lines.filter((line) => lines.length === 1 || extentOf(line) > SHORTEST_NAMED);
  return chart(width, {
    x: { label: capitalised(parameterName(result)), domain: [from, end] },
    y: { label: 'Cost', domain: [floor, ceiling] },
    marks: [
      Plot.ruleX(lines.slice(1), {
        x: 'from',
        y1: floor,
        y2: atStart,
        stroke: COLOURS.unknown,
        strokeDasharray: '1 3',
      }),
      Plot.link(lines, { ...stretch(() => from, leaves), strokeWidth: 0.9, strokeOpacity: 0.6 }),
      Plot.link(lines, {
        ...stretch(
          (line) => line.from,
          (line) => line.to,
        ),
        strokeWidth: 3.5,
      }),
      Plot.dot(lines.slice(1), { x: 'from', y: atStart, r: 3, fill: '#fff', stroke: COLOURS.ink, title: takeover }),
      Plot.text(named, {
        x: middle,
        y: (line) => costAt(line, middle(line)),
        text: 'name',
        dx: 10,
        dy: 12,
        fontWeight: 'bold',
      }),
    ],
  });
}

/** The least cost as the pressure or the boundary weight rises. */
export function costCurve({ document }: View): Figure | undefined {
  if (document.format !== 'splitdiv-parametric') return undefined;
  const { from, to, sets, breakpoints, status } = document;
  const end = eventfulEnd(from, to, breakpoints);
  const keys = [
    lineKey(status === 'optimal' ? 'Least cost' : 'Least cost found', COLOURS.soft, 3.5),
    ...(sets.length > 1
      ? [lineKey('A set outside its span', COLOURS.soft, 0.9), dotKey('Breakpoint', COLOURS.ink, '#fff')]
      : []),
  ];
  return {
    name: 'cost-curve',
    title: `Cost against the ${parameterName(document)}`,
    caption: sentences(
      'Each set’s cost is a straight line, drawn thick where it is the lowest. At a breakpoint two sets cost the same.',
      end < to && `The axis stops early, as ${setName(sets.length - 1)} stays the lowest up to ${number(to)}.`,
    ),
    legend: { keys },
    draw: (width) => draw(document, end, width),
  };
}
