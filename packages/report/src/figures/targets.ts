import * as Plot from '@observablehq/plot';
import type { AmountHeld } from '@splitdiv/core/internal/result';
import { nameSome } from '@splitdiv/core/internal/util';
import { groups, sort } from 'd3';
import { barChart, chart } from '../drawing/chart.js';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { dotKey, lineKey } from '../drawing/legend.js';
import type { View } from '../view/view.js';
import { number, percentTick, wholeShare } from '../words/numbers.js';
import { targetsOf } from '../words/targets.js';
import { sentences } from '../words/terms.js';

const MOST_BARS = 40;
/** One feature far over its target must not flatten the rest. */
const LONGEST = 3;

/** Where bars would show only the worst few of many taxa. Equal dots are merged. */
function byRangeSize(amounts: readonly AmountHeld[]): Figure {
  const alike = (part: 'held' | 'target'): AmountHeld[][] =>
    groups(amounts, (one) => `${one.total} ${one[part]} ${part === 'held' && one.met}`).map(([, same]) => same);
  const dots = alike('held').map((same) => {
    const [{ total, held, target, met }] = same;
    const names = nameSome(
      same.map(({ taxon }) => taxon),
      3,
    );
    return {
      total,
      share: held / total,
      colour: met ? COLOURS.kept : COLOURS.lost,
      radius: Math.min(7, 1.2 + same.length ** 0.35),
      details: `${names}\nHeld ${number(held)} of ${number(total)}\nTarget ${number(target)}`,
    };
  });
  const targets = alike('target').map(([{ total, target }]) => ({ total, share: Math.min(1, target / total) }));
  const missed = amounts.filter(({ met }) => !met).length;
  return {
    name: 'targets',
    title: 'How much of each range is held',
    caption: 'Each dot is a taxon, and a larger dot is several with the same amounts. The table has every taxon.',
    legend: {
      keys: [
        dotKey(`Met (${number(amounts.length - missed)})`, COLOURS.kept),
        ...(missed > 0 ? [dotKey(`Missed (${number(missed)})`, COLOURS.lost)] : []),
        lineKey('Target', COLOURS.alert, 2, '2 2'),
      ],
    },
    draw: (width) =>
      chart(width, {
        x: { type: 'log', label: 'Whole range', inset: 10, ticks: 5 },
        y: { label: 'Share of the range held', domain: [0, 1], tickFormat: percentTick, inset: 8 },
        r: { type: 'identity' },
        marks: [
          Plot.dot(dots, { x: 'total', y: 'share', fill: 'colour', fillOpacity: 0.6, r: 'radius', title: 'details' }),
          Plot.dot(targets, { x: 'total', y: 'share', fill: COLOURS.alert, r: 1.3, pointerEvents: 'none' }),
        ],
      }),
  };
}

export function targets({ single }: View): Figure | undefined {
  if (single?.amounts && single.amounts.length > MOST_BARS) return byRangeSize(single.amounts);
  const features = sort(
    targetsOf(single).filter(({ target }) => target > 0),
    ({ held, target }) => held / target,
  );
  if (features.length === 0) return undefined;
  const shown = features.slice(0, MOST_BARS);
  const bars = shown.map((feature) => ({
    label: feature.name,
    parts: [
      { value: Math.min(LONGEST, feature.held / feature.target), colour: feature.met ? COLOURS.kept : COLOURS.lost },
    ],
    text: wholeShare(feature.held / feature.target),
    details: `${feature.name}\nHeld ${number(feature.held)}\nTarget ${number(feature.target)}`,
  }));
  const keys = [
    { label: 'Met', colour: COLOURS.kept },
    ...(shown.every(({ met }) => met) ? [] : [{ label: 'Missed', colour: COLOURS.lost }]),
    lineKey('Target', COLOURS.alert, 1.5),
  ];
  const target = () => Plot.ruleX([1], { stroke: COLOURS.alert, strokeWidth: 1.5 });
  return {
    name: 'targets',
    title: 'How far each target is met',
    caption: sentences(
      `The amount of each ${single?.amounts ? 'taxon' : 'feature'} that the selection holds, as a share of its target, lowest first.`,
      features.length > MOST_BARS &&
        `Only the lowest ${MOST_BARS} of ${number(features.length)} are drawn; the table has the rest.`,
      shown.some(({ held, target }) => held > LONGEST * target) && `Bars stop at ${percentTick(LONGEST)}.`,
    ),
    legend: { keys },
    draw: (width) =>
      barChart(width, bars, { label: 'Held, as a share of the target', tickFormat: percentTick }, [target()]),
  };
}
