import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Flags } from '../command/arguments.js';
import { hasGoal } from '../command/check-flags.js';

/** What PDA's report depends on in the way that the inputs are written. */
export interface Written {
  readonly file: string;
  readonly isNexus: boolean;
  /** A split network that states a cycle. */
  readonly isCircular: boolean;
  /** PDA adds the root of such trees to their taxa when it turns them into a network. */
  readonly hasRootTaxon: boolean;
  /** Of the trees or the network, without those that only a food web names. */
  readonly taxonCount: number;
  /** The taxa of each area, without those that `-o` and `-if` add to all. */
  readonly holdings: Dataset['holdings'];
}

export interface Subject {
  readonly dataset: Dataset;
  readonly flags: Flags;
  readonly written: Written;
}

/** PDA has three reports. It turns a Newick tree into a network for all but scoring and the plain choice of k taxa. */
export function layoutOf({ dataset, flags, written }: Subject): 'tree' | 'network' | 'web' {
  if ('-eco' in flags) return 'web';
  if (written.isNexus || flags['-mult']) return 'network';
  if (!hasGoal(flags)) return 'tree';
  const isPlain = !(['-u', '-b', '-pp', '-all', '-min', '-lp'] as const).some((flag) => flag in flags);
  return isPlain && dataset.kind === 'taxa' ? 'tree' : 'network';
}

/** Puts taxa in the order in which PDA lists them: by name where it has turned trees into a network. */
export function inListOrder(names: readonly string[], subject: Subject): readonly string[] {
  return layoutOf(subject) === 'network' && subject.dataset.trees.length > 0 ? names.toSorted() : names;
}
