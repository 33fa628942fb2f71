import { labelDifference, nameKey, parseScientificName } from '@splitdiv/core/internal/names';
import { counted, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';

const MOST_DOUBTS = 5;

/** `matched` gives the taxon that each name was read as. */
export function noteBinomials(matched: ReadonlyMap<string, string>, file: string, reading: Reading): void {
  const [first] = matched;
  if (!first) return;
  const example = first.map(quoted).join(' as ');
  reading.note(`${file}: matched ${counted(matched.size, 'name')} on the binomial, such as ${example}.`);
}

/** The first few doubts as sentences, each followed by a space. */
export function doubtsAbout(doubts: readonly string[]): string {
  const distinct = [...new Set(doubts)];
  const more = distinct.length > MOST_DOUBTS ? [`There are ${distinct.length - MOST_DOUBTS} more such names`] : [];
  return [...distinct.slice(0, MOST_DOUBTS), ...more].map((doubt) => `${doubt}. `).join('');
}

/** With no tree to match them to, `Aus bus` and `Aus bus L.` stay two taxa, and richness counts both. */
export function warnOfTwins(names: readonly string[], file: string, reading: Reading): void {
  const firstOf = new Map<string, string>();
  const twins = names.flatMap((name) => {
    const { species, lower, unread } = parseScientificName(name);
    const key = `${species}\n${lower}\n${unread}`;
    const first = firstOf.get(key);
    if (first === undefined) firstOf.set(key, name);
    return first === undefined || nameKey(first) === nameKey(name) || labelDifference(first, name) ? [] : [first, name];
  });
  if (twins.length === 0) return;
  reading.warn(
    `${file}: names with the same binomial count as different taxa: ${listNames([...new Set(twins)])}. Join them with --rename.`,
  );
}
