import { InputError } from '@splitdiv/core/internal/util';
import type { Flag, Flags } from './arguments.js';

type Table = readonly (readonly [Flag, readonly Flag[]])[];

const GOALS: readonly Flag[] = ['-k', '-k%', '-u', '-b', '-pp'];
const MEASURES: readonly Flag[] = ['-excl', '-endem', '-compl'];
const NOT_BY_SIZE: readonly Flag[] = ['-u', '-b', '-pp'];

/** Each flag needs one of its list. */
const NEEDS: Table = [
  ['-blm', ['-bound']],
  ['-diet', ['-eco']],
  ['-lim', ['-all']],
  ['-mk', ['-k']],
  ['-mb', ['-u', '-b']],
  ['-min', ['-k', '-k%']],
  ['-dd', ['-k', '-k%']],
  ['-all', GOALS],
  ['-ia', GOALS],
  ['-bound', GOALS],
];

/** PDA lets one of each pair win in silence. */
const CONFLICTS: Table = [
  ['-k', ['-k%', ...NOT_BY_SIZE]],
  ['-k%', NOT_BY_SIZE],
  ['-b', ['-pp']],
  ['-mb', ['-pp']],
  ['-root', ['-o']],
  ['-eco', ['-ts']],
  ['-min', ['-ts', '-eco']],
  ['-dd', ['-ts', '-eco', '-min', '-all']],
  ...MEASURES.map((flag) => [flag, GOALS] as const),
];

export const hasGoal = (flags: Flags): boolean => GOALS.some((flag) => flag in flags);

export function checkFlags(flags: Flags): void {
  const given = (flag: Flag): boolean => flag in flags;
  for (const [flag, rivals] of CONFLICTS) {
    const rival = given(flag) && rivals.find(given);
    if (rival) throw new InputError(`${flag} and ${rival} cannot go together. Leave one out.`);
  }
  for (const [flag, needs] of NEEDS) {
    if (!given(flag) || needs.some(given)) continue;
    throw new InputError(`${flag} has no effect without ${needs.join(' or ')}. Add that, or leave it out.`);
  }
}

/** For when it turns out that taxa are chosen, which the tree's file decides too. */
export function checkNeedsNoAreas(flags: Flags): void {
  const flag = (['-ia', '-bound', ...MEASURES] as const).find((one) => one in flags);
  if (flag) throw new InputError(`${flag} is about areas, and there are none. Give them with -ts, or leave it out.`);
  if (!hasGoal(flags)) {
    throw new InputError('Say what to do: -k (a size), -u (costs and a budget), -pp (a share) or -ts (sets to score).');
  }
}
