import { useEffect, useState } from 'preact/hooks';
import { isSolving } from '../state/plan.js';
import type { Shown } from '../state/shown.js';

const MILLISECONDS_AT_REST = { searching: 2500, finished: 150 };

/** The same selection keeps other taxa once a minimum amount changes, and loses others once a lock does. */
const keyOf = ({ view: { choices, kept, occurring } }: Shown): string =>
  JSON.stringify([
    choices.map(({ selected }) => [...selected]),
    kept?.map((taxa) => taxa.join('')),
    occurring?.join(''),
  ]);

/**
 * What was shown when the selection last came to rest, for figures of thousands of marks: drawing each draft of those
 * would hold up the page and the search.
 */
export function useSettled(shown: Shown): { settled?: Shown; isBehind: boolean } {
  const [last, setLast] = useState<Shown>();
  const [key, settled] = [keyOf(shown), last?.dataset === shown.dataset ? last : undefined];
  const delay = MILLISECONDS_AT_REST[isSolving.value ? 'searching' : 'finished'];
  useEffect(() => {
    if (settled && keyOf(settled) === key) return undefined;
    const timer = setTimeout(() => setLast(shown), delay);
    return () => clearTimeout(timer);
  }, [key, shown.dataset, delay]);
  return { settled, isBehind: !settled || keyOf(settled) !== key };
}
