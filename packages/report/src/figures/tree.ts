import { rollup } from 'd3';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { drawCircular, MOST_ALL_NAMED } from '../trees/circular.js';
import { keptBranches, layOut, tipOrder } from '../trees/layout.js';
import { drawRectangular } from '../trees/rectangular.js';
import { byPresence, byValuation } from '../trees/shadings.js';
import { subjectOf } from '../trees/subject.js';
import type { View } from '../view/view.js';
import { number } from '../words/numbers.js';
import { inProse, sentences } from '../words/terms.js';

const MOST_IN_ROWS = 60;
const MOST_TIPS = 2000;

function readingText(tipCount: number, mostTips: number, named: readonly string[]): string | false {
  if (tipCount <= MOST_IN_ROWS) return false;
  const ring = `The ring shows all ${number(tipCount)} taxa.`;
  if (tipCount <= MOST_ALL_NAMED) return ring;
  return sentences(
    ring,
    tipCount > mostTips &&
      `They are too many to draw, so each of ${number(mostTips)} tips stands for a run of neighbours, and is one of the rarest colour in its run; the branches therefore overstate that colour.`,
    `Any names are of taxa marked ${inProse(named)}, long branches first, where there is room.`,
  );
}

/** With `picked`, marks by node, the branches can be picked in a page. */
export function tree(view: View, picked?: Uint8Array, mostTips = MOST_TIPS): Figure | undefined {
  const { kept, occurring } = view;
  const { taxa } = view.data;
  const subject = kept && subjectOf(view);
  if (!subject || !kept || !occurring || !taxa) return undefined;
  const shading = byValuation(view, subject.tree, taxa.length) ?? byPresence(view, subject.tree, kept);
  const keys = [...shading.keys, { label: 'In no area', colour: COLOURS.unknown }];
  const absent = keys.length - 1;
  const reachable = keptBranches(subject.tree, occurring, true);
  const colouring = {
    branchStates: shading.branchStates.map((state, node) => (reachable[node] ? state : absent)),
    taxonStates: shading.taxonStates.map((state, taxon) => (occurring[taxon] ? state : absent)),
    stateCount: keys.length,
  };
  const order = tipOrder(subject.tree);
  const counts = rollup(
    order,
    (nodes) => nodes.length,
    (node) => colouring.taxonStates[subject.tree.taxon[node]],
  );
  const layout = layOut(subject.tree, order, colouring, mostTips);
  const states = new Set([...counts.keys(), ...layout.branches.map(({ state }) => state)]);
  const stacking = [...states].sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
  const present = stacking.filter((state) => state !== absent && counts.has(state));
  const exceptions = present.length > 1 ? present.slice(1) : present;
  const notable = exceptions.filter((state) => shading.notable?.includes(state));
  const named = notable.length > 0 ? notable : exceptions;
  const picture = { ...layout, taxa, keys, stacking, named, picked, faint: shading.notable ? undefined : 0 };
  const legendKeys = [...keys.keys()]
    .filter((state) => states.has(state))
    .sort((a, b) => Number(a === absent) - Number(b === absent) || b - a)
    .map((state) => ({ ...keys[state], label: `${keys[state].label} (${number(counts.get(state) ?? 0)})` }));
  return {
    name: 'tree',
    title: shading.title,
    caption: sentences(
      subject.what,
      shading.rule,
      shading.notable && 'The legend counts taxa.',
      readingText(
        order.length,
        mostTips,
        named.map((state) => `“${keys[state].label}”`),
      ),
    ),
    legend: { title: shading.legendTitle, keys: legendKeys },
    draw: (width) => (order.length <= MOST_IN_ROWS ? drawRectangular : drawCircular)(picture, width),
  };
}
