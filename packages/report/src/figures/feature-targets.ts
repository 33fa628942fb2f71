import * as Plot from '@observablehq/plot';
import { sort } from 'd3';
import { barChart, percentTick } from '../drawing/chart.js';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { lineKey } from '../drawing/legend.js';
import type { View } from '../view/view.js';
import { number, wholeShare } from '../words/numbers.js';
import { featureName, isMet, sentences } from '../words/terms.js';

const MOST_BARS = 40;
/** One feature far over its target must not flatten the rest. */
const LONGEST = 3;

export function featureTargets({ single }: View): Figure | undefined {
  const features = sort(
    (single?.features ?? []).filter(({ target }) => target > 0),
    ({ held, target }) => held / target,
  );
  if (features.length === 0) return undefined;
  const shown = features.slice(0, MOST_BARS);
  const bars = shown.map((feature) => ({
    label: featureName(feature),
    parts: [
      { value: Math.min(LONGEST, feature.held / feature.target), colour: isMet(feature) ? COLOURS.kept : COLOURS.lost },
    ],
    text: wholeShare(feature.held / feature.target),
    details: `${featureName(feature)}\nHeld ${number(feature.held)}\nTarget ${number(feature.target)}`,
  }));
  const keys = [
    { label: 'Met', colour: COLOURS.kept },
    ...(shown.every(isMet) ? [] : [{ label: 'Missed', colour: COLOURS.lost }]),
    lineKey('Target', COLOURS.alert, 1.5),
  ];
  const target = () => Plot.ruleX([1], { stroke: COLOURS.alert, strokeWidth: 1.5 });
  return {
    name: 'targets',
    title: 'How far each target is met',
    caption: sentences(
      'The amount of each feature that the selection holds, as a share of its target, lowest first.',
      features.length > MOST_BARS &&
        `Only the lowest ${MOST_BARS} of ${number(features.length)} are drawn; the table has the rest.`,
      shown.some(({ held, target }) => held > LONGEST * target) && `Bars stop at ${percentTick(LONGEST)}.`,
    ),
    legend: { keys },
    draw: (width) =>
      barChart(width, bars, { label: 'Held, as a share of the target', tickFormat: percentTick }, [target()]),
  };
}
