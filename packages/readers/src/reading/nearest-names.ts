import { nameKey } from '@splitdiv/core/internal/names';
import { listShown, LONGEST_SHOWN, MOST_LISTED, quoted } from '@splitdiv/core/internal/util';

/** For each name, the known name that the fewest edits reach, if any is close enough to be a slip. */
export async function nearestNames(
  names: readonly string[],
  known: readonly string[],
): Promise<(string | undefined)[]> {
  const { distance } = await import('fastest-levenshtein');
  const keyOf = (name: string): string => nameKey(name.slice(0, 2 * LONGEST_SHOWN));
  const keys = known.map(keyOf);
  return names.map((name) => {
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
