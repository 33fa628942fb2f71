export const MOST_LISTED = 20;

/** The entries that are shown, and how many more of `total` there are. */
export const listShown = (shown: readonly string[], total: number): string =>
  shown.join(', ') + (total > shown.length ? ` and ${total - shown.length} more` : '');

/** The first few names, and how many more there are. */
export const nameSome = (names: readonly string[], most = MOST_LISTED): string =>
  listShown(names.slice(0, most), names.length);

/** A share as a percentage, rounded down so that a near miss never reads as reached. */
export const percent = (share: number): string => `${Math.floor(share * 1e4 + 1e-7) / 100}%`;

export const LONGEST_SHOWN = 80;

/** A user's text in quotes, cut to fit in a message. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text}"`;
}

/** `1 area`, `2 areas`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** The first few names, and how many follow. */
export function listNames(names: readonly string[], most = MOST_LISTED): string {
  return listShown(names.slice(0, most).map(quoted), names.length);
}

export const countTaxa = (count: number): string => counted(count, 'taxon', 'taxa');
