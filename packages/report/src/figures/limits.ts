import * as Plot from '@observablehq/plot';
import type { LimitUsed } from '@splitdiv/core/internal/result';
import { sort } from 'd3';
import { barChart } from '../drawing/chart.js';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import type { View } from '../view/view.js';
import { number, percentTick } from '../words/numbers.js';
import { sentences } from '../words/terms.js';

const MOST_BARS = 30;

const allowedText = ({ atLeast, atMost }: LimitUsed): string =>
  [atLeast !== undefined && `≥ ${number(atLeast)}`, atMost !== undefined && `≤ ${number(atMost)}`]
    .filter(Boolean)
    .join(', ');

/** Below 0 for a limit that is broken. */
const room = ({ atLeast = -Infinity, atMost = Infinity, used, total }: LimitUsed): number =>
  Math.min(used - atLeast, atMost - used) / total;

export function limits({ single }: View): Figure | undefined {
  const all = sort(
    (single?.limits ?? []).filter(({ total }) => total > 0),
    room,
  );
  if (all.length === 0) return undefined;
  const shown = all.slice(0, MOST_BARS);
  const bars = shown.map((limit) => ({
    label: limit.label,
    parts: [{ value: limit.used / limit.total, colour: limit.met ? COLOURS.kept : COLOURS.lost }],
    text: `${number(limit.used)} (${allowedText(limit)})`,
    details: `${limit.label}\nUsed ${number(limit.used)} of ${number(limit.total)}\nAllowed ${allowedText(limit)}`,
  }));
  const allowed = shown.map(({ atLeast = 0, atMost = Infinity, total }, row) => ({
    row,
    from: Math.min(1, atLeast / total),
    to: Math.min(1, atMost / total),
  }));
  const band = { y: 'row', x1: 'from', x2: 'to', insetTop: -2, insetBottom: -2 };
  return {
    name: 'limits',
    title: 'What is used of each limit',
    caption: sentences(
      'Each bar must end within its shaded span. Those with the least room come first.',
      all.length > MOST_BARS && `Only ${MOST_BARS} of ${number(all.length)} are drawn; the table has the rest.`,
    ),
    legend: {
      keys: [
        { label: 'Used', colour: COLOURS.kept },
        ...(shown.every(({ met }) => met) ? [] : [{ label: 'Outside its limit', colour: COLOURS.lost }]),
        { label: 'Allowed', colour: COLOURS.neither },
      ],
    },
    draw: (width) =>
      barChart(
        width,
        bars,
        { label: 'Share of the whole', tickFormat: percentTick },
        [],
        [Plot.barX(allowed, { ...band, fill: COLOURS.neither })],
      ),
  };
}
