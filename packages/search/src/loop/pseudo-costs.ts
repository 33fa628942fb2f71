import type { Problem } from '@splitdiv/core/internal/problem';
import { isFractional } from './levels.js';

/** How much holding each unit of the problem at 0 and at 1 has lowered the surplus, for the distance that it moved. */
export class PseudoCosts {
  /** The fall at 4 × unit + 2 × value, and then the distance. */
  private readonly records: Float64Array;

  constructor({ units }: Problem) {
    this.records = new Float64Array(4 * units.length);
  }

  /** A copy of the records of these units. */
  of(units: Int32Array): Float64Array {
    const copy = new Float64Array(4 * units.length);
    for (let at = 0; at < copy.length; at++) copy[at] = this.records[4 * units[at >> 2] + (at & 3)];
    return copy;
  }

  /** Takes over such a copy, apart from the records that are still as they were `given` to the search that made it. */
  adopt(units: Int32Array, learnt: Float64Array, given?: Float64Array): void {
    for (let at = 0; at < learnt.length; at += 2) {
      if (given && learnt[at] === given[at] && learnt[at + 1] === given[at + 1]) continue;
      const to = 4 * units[at >> 2] + (at & 3);
      this.records[to] = learnt[at];
      this.records[to + 1] = learnt[at + 1];
    }
  }

  /** Older records count for less, since the subproblems drift. */
  record(unit: number, value: number, level: number, fall: number): void {
    const at = 4 * unit + 2 * value;
    if (!isFractional(level) || !Number.isFinite(fall)) return;
    this.records[at] = 0.9 * this.records[at] + Math.max(0, fall);
    this.records[at + 1] = 0.9 * this.records[at + 1] + Math.abs(value - level);
  }

  isKnown(unit: number): boolean {
    return this.records[4 * unit + 1] > 0 && this.records[4 * unit + 3] > 0;
  }

  expected(unit: number, value: number, level: number): number {
    const at = 4 * unit + 2 * value;
    return (Math.abs(value - level) * this.records[at]) / (this.records[at + 1] || 1);
  }
}
