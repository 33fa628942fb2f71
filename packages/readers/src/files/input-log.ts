import type { InputRecord } from '@splitdiv/core/internal/result';
import type { Files } from './files.js';

/** Where the inputs come from, and what reading them has to tell the user. */
export interface InputLog {
  readonly files: Files;
  readonly inputs: InputRecord[];
  readonly warnings: string[];
  /** How an input was understood. */
  readonly notes: string[];
  /** The files that release 0.1.0 may have read otherwise, so that the points it stored are proved again. */
  readonly onceMisread: string[];
}

export const emptyLog = (files: Files): InputLog => ({ files, inputs: [], warnings: [], notes: [], onceMisread: [] });

export function markOnceMisread({ onceMisread }: InputLog, file: string): void {
  if (!onceMisread.includes(file)) onceMisread.push(file);
}

export const recordsOf = ({ files: _, ...records }: InputLog): Omit<InputLog, 'files'> => records;
