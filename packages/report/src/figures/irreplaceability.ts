import { nameSome } from '@splitdiv/core/internal/util';
import { sort } from 'd3';
import { barChart } from '../drawing/chart.js';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import type { View } from '../view/view.js';
import { isWorstCase } from '../words/goal.js';
import { lossHeading, lossProof, lossText } from '../words/irreplaceability.js';
import { number, percentTick, rough, share } from '../words/numbers.js';
import { sentences, unitsWord } from '../words/terms.js';

const MOST_BARS = 15;

export function irreplaceability({ single }: View): Figure | undefined {
  const entries = single?.irreplaceability ?? [];
  const ranked = sort(
    entries.filter(({ loss }) => (loss ?? 0) > 0),
    ({ loss }) => -(loss ?? 0),
  );
  if (!single || ranked.length === 0) return undefined;
  const essential = entries.filter(({ status }) => status === 'infeasible').map(({ unit }) => unit);
  const bars = ranked.slice(0, MOST_BARS).map((entry) => ({
    label: entry.unit,
    parts: [{ value: entry.loss ?? 0, colour: lossProof(entry, single) ? COLOURS.unknown : COLOURS.kept }],
    text: sentences(
      isWorstCase(single) ? share(entry.loss) : rough(entry.loss ?? 0),
      lossProof(entry, single) && '(not proved)',
    ),
    details: `${entry.unit}\n${lossText(entry, single)}`,
  }));
  return {
    name: 'irreplaceability',
    title: `The ${unitsWord(single)} that are hardest to replace`,
    caption: sentences(
      `${lossHeading(single)}, when the problem is solved again. Those with no loss are not drawn.`,
      essential.length > 0 && `Essential, and so without a bar: ${nameSome(essential, 10)}.`,
      ranked.length > MOST_BARS && `Only the ${MOST_BARS} largest of ${number(ranked.length)} values are drawn.`,
    ),
    draw: (width) =>
      barChart(width, bars, { label: lossHeading(single), ...(isWorstCase(single) && { tickFormat: percentTick }) }),
  };
}
