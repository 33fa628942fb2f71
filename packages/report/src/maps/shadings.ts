import type { Result, Score } from '@splitdiv/core/internal/result';
import { bisectLeft, quantileSorted, sort } from 'd3';
import { COLOURS, DARKEST, SHADES } from '../drawing/colours.js';
import type { Key } from '../drawing/legend.js';
import { lookUp } from '../tables/table.js';
import { stateKeys, type Choice, type View } from '../view/view.js';
import { lossHeading, lossText } from '../words/irreplaceability.js';
import { rough, wholeShare } from '../words/numbers.js';
import type { Shading } from './map-figure.js';

const CHOSEN: Key = { label: 'Chosen', colour: COLOURS.kept };

export const byChoice = ({ selected }: Choice): Shading => ({
  keys: [CHOSEN],
  keyOf: (name) => (selected.has(name) ? CHOSEN : undefined),
});

export function bySide(view: View): Shading {
  const [first, second] = view.choices.map(({ selected }) => selected);
  const keys = stateKeys(view).slice(1);
  return { keys, keyOf: (name) => keys[Number(first.has(name)) + 2 * Number(second.has(name)) - 1] };
}

const SHARE_LABELS = ['Up to 25%', 'Up to 50%', 'Up to 75%', 'Under 100%', 'All'];

export function byShare(title: string, shareOf: (name: string) => number): Shading {
  const keys = SHARE_LABELS.map((label, step) => ({ label, colour: SHADES[step] }));
  return {
    title,
    keys,
    keyOf: (name) => keys[shareOf(name) >= 1 ? 4 : Math.ceil(shareOf(name) * 4) - 1],
    describe: (name) => (shareOf(name) > 0 ? `In ${wholeShare(shareOf(name))} of the selections` : undefined),
  };
}

/** Up to four round limits that part the losses into classes of about equal size. */
function classLimits(losses: readonly number[]): number[] {
  const sorted = sort(losses);
  const roundedUp = (value: number): number => {
    const step = 10 ** (Math.floor(Math.log10(value)) - 1);
    return Math.max(value, Math.ceil(value / step - 1e-9) * step);
  };
  const limits = sorted.length > 0 ? [0.25, 0.5, 0.75, 1].map((at) => roundedUp(quantileSorted(sorted, at) ?? 0)) : [];
  return limits.filter((limit, index) => index === 3 || rough(limit) !== rough(limits[index + 1]));
}

export function byLoss(one: Result | Score): Shading {
  const entries = one.irreplaceability ?? [];
  const entryOf = lookUp(entries, ({ unit }) => unit);
  const limits = classLimits(entries.flatMap(({ loss }) => (loss !== null && loss > 0 ? loss : [])));
  const classes = limits.map((limit, step) => ({
    label: `Up to ${rough(limit)}`,
    colour: SHADES[SHADES.length - limits.length + step],
  }));
  const none = { label: 'None', colour: SHADES[0] };
  const essential = { label: 'Essential', colour: DARKEST };
  const open = { label: 'Chosen; not determined', colour: COLOURS.unknown };
  const selected = new Set(one.selected);
  return {
    title: `Chosen, by ${lossHeading(one).toLowerCase()}`,
    keys: [none, ...classes, essential, open],
    keyOf(name) {
      if (!selected.has(name)) return undefined;
      const { status, loss = null } = entryOf(name) ?? {};
      if (loss === null) return status === 'infeasible' ? essential : open;
      return loss > 0 ? classes[bisectLeft(limits, loss)] : none;
    },
    describe(name) {
      const entry = entryOf(name);
      return entry && lossText(entry, one);
    },
  };
}
