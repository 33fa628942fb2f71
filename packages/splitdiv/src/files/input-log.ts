import type { InputRecord } from '@splitdiv/core/internal/result/result';

/** What reading the inputs has to tell the user. */
export interface InputLog {
  readonly inputs: InputRecord[];
  readonly warnings: string[];
  /** How an input was understood. */
  readonly notes: string[];
  /** The files that release 0.1.0 may have read otherwise, so that the points it stored are proved again. */
  readonly onceMisread: string[];
}

export const emptyLog = (): InputLog => ({ inputs: [], warnings: [], notes: [], onceMisread: [] });

export function markOnceMisread({ onceMisread }: InputLog, file: string): void {
  if (!onceMisread.includes(file)) onceMisread.push(file);
}
