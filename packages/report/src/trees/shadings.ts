import type { Tree } from '@splitdiv/core/internal/diversity';
import type { Valuation } from '@splitdiv/core/internal/result';
import { toDigits } from '@splitdiv/core/internal/util';
import { COLOURS, SHADES, WARM_SHADES } from '../drawing/colours.js';
import type { Key } from '../drawing/legend.js';
import { cladesOfTree, cladeValues } from '../view/branch-values.js';
import { stateKeys, statesOf, type View } from '../view/view.js';
import { fatesOf } from '../words/fates.js';
import { hasMinimums } from '../words/targets.js';
import { diversityWord, sentences } from '../words/terms.js';
import { keptBranches, type Colouring } from './layout.js';
import { percentTick } from '../words/numbers.js';

/** How a tree is coloured, and what that means. */
export interface TreeShading extends Omit<Colouring, 'stateCount'> {
  readonly title: string;
  readonly legendTitle: string;
  readonly rule: string;
  /** By state. */
  readonly keys: readonly Key[];
  /** The states whose taxa are worth naming, unless one is the commonest. Default: all the others. */
  readonly notable?: readonly number[];
}

export function byPresence(view: View, tree: Tree, kept: readonly Uint8Array[]): TreeShading {
  const { document } = view;
  const fates = fatesOf(document);
  const rule = document.rooted
    ? `A branch is ${fates.kept} when a ${fates.kept} taxon descends from it.`
    : 'A branch is kept when it lies between two kept taxa, wherever the root is drawn.';
  return {
    title: `Branches ${fates.kept} and ${fates.lost}`,
    legendTitle: 'Taxa and their branches',
    rule: sentences(
      rule,
      (!!document.valuation || hasMinimums(document)) && fates.meaning,
      document.valuation && `With several selections the tree shows only this, and not the ${diversityWord(document)}.`,
    ),
    keys: stateKeys(view),
    branchStates: statesOf(
      view,
      kept.map((marks) => keptBranches(tree, marks, document.rooted)),
    ),
    taxonStates: statesOf(view, kept),
  };
}

interface Scale extends Pick<TreeShading, 'title' | 'legendTitle' | 'rule' | 'notable'> {
  readonly zero: Key;
  /** Where each class but the first starts. */
  readonly limits: readonly number[];
  readonly colours: readonly string[];
}

function scaleOf(valuation: Valuation): Scale {
  const held = { zero: { label: 'None', colour: COLOURS.lost }, colours: SHADES, notable: [0, 1] };
  switch (valuation.kind) {
    case 'risk':
      return {
        title: 'The risk that is left on each branch',
        legendTitle: 'Chance of being lost, with this selection',
        rule: 'A branch is lost only if every taxon below it dies out, so one kept taxon makes it safe.',
        zero: { label: 'Safe', colour: COLOURS.kept },
        limits: [0.1, 0.3, 0.6],
        colours: WARM_SHADES,
        notable: [0, 3, 4],
      };
    case 'expected':
      return {
        ...held,
        title: 'The chance that each branch is held',
        legendTitle: 'Chance of occurring in a chosen area',
        rule: 'A branch is held when any taxon below it occurs in any chosen area, and it counts by that chance.',
        limits: [0.25, 0.5, 0.75, 0.95],
      };
    case 'range': {
      const { curve, parameter } = valuation;
      const isCapped = curve === 'capped';
      return {
        ...held,
        title: 'How much of each branch’s range is held',
        legendTitle: 'Share of the range held',
        rule: `A branch’s range is that of all the taxa below it. It counts in full when ${isCapped ? percentTick(parameter) : 'all of it'} is held.`,
        limits: isCapped ? [parameter / 2, parameter] : [0.1, 0.25, 0.5, 0.75],
        colours: isCapped ? [SHADES[0], SHADES[2], SHADES[4]] : SHADES,
      };
    }
  }
}

/** Undefined when the measure is presence, or there are several selections. */
export function byValuation(view: View, tree: Tree, taxonCount: number): TreeShading | undefined {
  const { valuation } = view.document;
  if (!valuation) return undefined;
  const { splits, cladeOf } = cladesOfTree(tree, taxonCount);
  const level = cladeValues(view, splits)?.level;
  if (!level) return undefined;
  const { zero, limits, colours, ...words } = scaleOf(valuation);
  const ends = limits.map(percentTick);
  const labels = [
    `Under ${ends[0]}`,
    ...ends.map((end, at) => (ends[at + 1] ? `${end} to ${ends[at + 1]}` : `${end} or more`)),
  ];
  const states = Uint8Array.from(level, (value) =>
    value > 0 ? 1 + limits.filter((limit) => toDigits(value, 12) >= limit).length : 0,
  );
  return {
    ...words,
    keys: [zero, ...labels.map((label, at) => ({ label, colour: colours[at] }))],
    branchStates: Uint8Array.from(cladeOf, (clade) => states[clade]),
    taxonStates: states.slice(0, taxonCount),
  };
}
