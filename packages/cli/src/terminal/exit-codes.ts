import type { Status } from 'splitdiv';

export const EXIT = { done: 0, failed: 1, badInput: 2, infeasible: 3, unknown: 4 } as const;

interface Answer {
  readonly format?: string;
  readonly status?: Status;
  readonly results?: readonly Answer[];
}

/** A range succeeds when any of its points has a selection, since curves often start where there is none. */
export function exitCodeOf({ status, results }: Answer): number {
  if (results?.some((point) => exitCodeOf(point) === EXIT.done)) return EXIT.done;
  return status === 'infeasible' || status === 'unknown' ? EXIT[status] : EXIT.done;
}
