import { flagOf } from '@splitdiv/readers/internal/options';
import { OPTIONS } from '../../../options/catalogue.js';

/** The options that `pda` shares with the other commands. */
export const SHARED_OPTIONS = ['solver', 'solverPath', 'timeLimit'] as const;

const PDA_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['--size', '-k'],
  ['--rooted', '-root'],
  ['--diet', '-diet'],
  ['--alternatives', '-lim'],
]);

/** A flag, but not part of a file name or of a name in quotes. */
const FLAG = /(?<=^|\s)--[a-z-]+/g;

const isLacking = (flag: string): boolean =>
  [...OPTIONS.keys()].some((name) => flagOf(name) === flag) && !SHARED_OPTIONS.some((name) => flagOf(name) === flag);

/** The readers and the engine advise the flags of the other commands. This spells them as PDA does, or says where they are. */
export function inPdaTerms(message: string): string {
  const text = message.replace(FLAG, (flag) => PDA_SPELLINGS.get(flag) ?? flag);
  const lacking = [...new Set(text.match(FLAG))].filter(isLacking);
  return lacking.length === 0 ? text : `${text} (For ${lacking.join(' or ')}, use splitdiv taxa or areas, not pda.)`;
}
