import { wholeTablePointer } from './pointers.js';
import { table } from './text.js';

/** The first few names, and how many follow. One more is shown rather than counted. */
export const someNames = (names: readonly string[], most: number): string =>
  names.length > most + 1 ? `${names.slice(0, most).join(', ')} and ${names.length - most} more` : names.join(', ');

/** A table of the first rows, which says how many follow; nothing when there are none. */
export function someRows(header: readonly string[], rows: readonly (readonly string[])[], most = 60): string[] {
  if (rows.length === 0) return [];
  const rest = rows.length > most ? [`  and ${rows.length - most} more; ${wholeTablePointer()}`] : [];
  return [...table([header, ...rows.slice(0, most)]), ...rest];
}
