export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** An option that takes one value or several, as a list. */
export const listOf = <Value>(given: Value | readonly Value[] | undefined): readonly Value[] =>
  given === undefined ? [] : Array.isArray(given) ? (given as readonly Value[]) : [given as Value];

/** A vocabulary, written with spaces between its words. */
export const words = (list: string): readonly string[] => list.split(' ');
