import { sort } from 'd3';
import { barChart } from '../drawing/chart.js';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { stateKeys, type View } from '../view/view.js';
import { fatesOf } from '../words/fates.js';
import { number, percentTick } from '../words/numbers.js';
import { sentences } from '../words/terms.js';

const MOST_BARS = 30;

export function groups(view: View): Figure | undefined {
  const all = sort(
    (view.single?.groups ?? []).filter(({ total }) => total > 0),
    ({ kept, total }) => kept / total,
  );
  if (all.length === 0) return undefined;
  const fates = fatesOf(view.document);
  const bars = all.slice(0, MOST_BARS).map(({ group, kept, total }) => ({
    label: group,
    parts: [
      { value: kept / total, colour: COLOURS.kept },
      { value: 1 - kept / total, colour: COLOURS.lost },
    ],
    text: `${number(kept)} of ${number(total)}`,
    details: `${group}\n${number(kept)} of ${number(total)} ${fates.kept}`,
  }));
  return {
    name: 'groups',
    title: `Taxa ${fates.kept} in each group`,
    caption: sentences(
      'The groups that fare worst come first.',
      fates.meaning,
      all.length > MOST_BARS && `Only ${MOST_BARS} of ${number(all.length)} are drawn; the table has the rest.`,
    ),
    legend: { keys: stateKeys(view).reverse() },
    draw: (width) => barChart(width, bars, { label: 'Share of the group', tickFormat: percentTick }),
  };
}
