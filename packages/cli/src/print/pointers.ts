let flags: readonly (string | undefined)[] = [];

/** States the flags of the command in hand, so that a list that is cut short points to none that it lacks. */
export function pointAmong(given: typeof flags): void {
  flags = given;
}

/** How to get the whole of a list that a terminal cuts short. */
export const wholeListPointer = (): string =>
  flags.includes('--out') ? '--out FILE saves all, and a pipe gets all' : '--json or a pipe gets all';

/** How to get the whole of a table that text always cuts short. */
export const wholeTablePointer = (): string =>
  flags.includes('--tables') ? '--tables or --json gives all' : '--json gives all';
