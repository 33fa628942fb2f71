import { parseCountedSets, type TaxonSet } from '@splitdiv/core/internal/formats';
import { InputError } from '@splitdiv/core/internal/util';
import type { Known } from '../tables/columns.js';
import { looksNumeric } from '../tables/numbers.js';

/** After the count comes a name a line, or known names side by side. A table may start with a year. */
function startsLikeSets(start: string, taxa: Known): boolean {
  const [count, ...words] = start.split(/\s+/, 4);
  if (words.some((word) => /[,;|]/.test(word))) return false;
  const oneALine = start.split(/\s*\n\s*/, 4).every((line) => !/\s/.test(line));
  const names = words.slice(0, Math.min(Number(count), 2));
  return oneALine || ((names.length > 1 || /^\d+\s*\n/.test(start)) && names.every((name) => taxa.has(name)));
}

function setsIfCountsFit(text: string): TaxonSet[] | undefined {
  try {
    return /[,;|]/.test(text) ? undefined : parseCountedSets(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `1 a` above `1 b` is also a list of records, and the counts of a table of numbers may fit by chance. */
const couldBeTable = (sets: readonly TaxonSet[], taxa: Known): boolean =>
  sets.every(({ members }) => members.length === 1) ||
  sets.some(({ members }) => members.some((name) => looksNumeric(name) || !taxa.has(name)));

/** PDA's plain areas, or `undefined` for a table. A text that could be either is sets only if they are `preferred`. */
export function countedSetsIn(text: string, file: string, taxa: Known, preferred: boolean): TaxonSet[] | undefined {
  const start = text.slice(0, 2000).trim();
  if (!/^\d+\s/.test(start)) return undefined;
  if (startsLikeSets(start, taxa)) return parseCountedSets(text, file);
  const sets = setsIfCountsFit(text);
  return sets && (preferred || !couldBeTable(sets, taxa)) ? sets : undefined;
}
