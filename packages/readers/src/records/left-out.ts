import { counted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';

export const MARKED_ABSENT = 'marked as absent';
export const NO_AMOUNT = 'with an amount of 0';
export const NO_CHANCE = 'with no chance';

/** Counts the records that are left out, by reason. */
export class LeftOut {
  private readonly reasons = new Map<string, { count: number; line: number }>();
  /** The words with which `--keep-records` would keep some of them. */
  readonly keepable = new Set<string>();
  count = 0;

  /** `place` is what the records are numbered by. */
  constructor(private readonly place = 'line') {}

  add(reason: string, line: number, count = 1): void {
    const entry = this.reasons.get(reason) ?? { count: 0, line };
    entry.count += count;
    this.count += count;
    this.reasons.set(reason, entry);
  }

  toString(): string {
    const counts = [...this.reasons]
      .map(([reason, { count, line }]) => `${count} ${reason} (${count > 1 ? 'first on ' : ''}${this.place} ${line})`)
      .join(', ');
    return this.keepable.size > 0
      ? `${counts}. To keep such records: --keep-records ${[...this.keepable].join()}`
      : counts;
  }

  /** Absences say what they mean, and need only a note. */
  report(file: string, total: number, log: InputLog): void {
    if (this.count === 0) return;
    const onlyAbsences = [...this.reasons.keys()].every((reason) => reason === MARKED_ABSENT || reason === NO_AMOUNT);
    log[onlyAbsences ? 'notes' : 'warnings'].push(
      `${file}: left out ${this.count} of ${counted(total, 'record')}: ${this.toString()}.`,
    );
  }
}
