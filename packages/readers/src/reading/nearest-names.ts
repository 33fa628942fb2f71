import { nameKey } from '@splitdiv/core/internal/names';
import { listShown, LONGEST_SHOWN, MOST_LISTED, quoted } from '@splitdiv/core/internal/util';

/** A name that one input has and another lacks. */
export interface UnmatchedName {
  readonly name: string;
  readonly file: string;
  readonly nearest?: string;
}

export interface Mismatch {
  readonly file: string;
  readonly names: readonly string[];
  readonly known: readonly string[];
}

/** For each name, the known name that the fewest edits reach, if any is close enough to be a slip. */
export async function nearestNames(
  names: readonly string[],
  known: readonly string[],
): Promise<(string | undefined)[]> {
  const { distance } = await import('fastest-levenshtein');
  const keyOf = (name: string): string => nameKey(name.slice(0, 2 * LONGEST_SHOWN));
  const keys = known.map(keyOf);
  return names.map((name) => {
    // A number near another is no slip: route 2002 is not route 2001.
    if (/^\d+$/.test(name)) return known.find((one) => Number(one) === Number(name));
    const key = keyOf(name);
    let [nearest, fewest] = [-1, Math.floor(key.length / 2) + 1];
    for (let at = 0; at < keys.length && fewest > 1; at++) {
      if (Math.abs(keys[at].length - key.length) >= fewest) continue;
      const edits = distance(key, keys[at]);
      if (edits < fewest) [nearest, fewest] = [at, edits];
    }
    return known[nearest];
  });
}

/** Lists names that matched nothing, each with its nearest match. Only those shown are searched for. */
export async function listUnmatched(
  names: readonly string[],
  known: readonly string[],
  most = MOST_LISTED,
): Promise<string> {
  const shown = names.slice(0, most);
  const nearest = await nearestNames(shown, known);
  const entries = shown.map((name, at) => quoted(name) + (nearest[at] ? ` (nearest: ${quoted(nearest[at])})` : ''));
  return listShown(entries, names.length);
}

/** Each suggestion searches all the known names, so a very long list gets them only at its start. */
const MOST_COMPARISONS = 5e6;

export async function withSuggestions(mismatches: readonly Mismatch[]): Promise<UnmatchedName[]> {
  const lists: UnmatchedName[][] = [];
  for (const { names, known, file } of mismatches) {
    const nearest = await nearestNames(names.slice(0, Math.ceil(MOST_COMPARISONS / known.length)), known);
    lists.push(names.map((name, at) => ({ name, file, nearest: nearest[at] })));
  }
  return lists.flat();
}
