import type { Problem } from '@splitdiv/core/internal/problem';
import { isFractional } from './levels.js';

/** How much holding each unit of the problem at 0 and at 1 has lowered the surplus, for the distance that it moved. */
export class PseudoCosts {
  /** At 2 × unit + value. */
  private readonly falls: Float64Array;
  private readonly distances: Float64Array;

  constructor({ units }: Problem) {
    this.falls = new Float64Array(2 * units.length);
    this.distances = new Float64Array(2 * units.length);
  }

  /** Older records count for less, since the subproblems drift. */
  record(unit: number, value: number, level: number, fall: number): void {
    const at = 2 * unit + value;
    if (!isFractional(level) || !Number.isFinite(fall)) return;
    this.falls[at] = 0.9 * this.falls[at] + Math.max(0, fall);
    this.distances[at] = 0.9 * this.distances[at] + Math.abs(value - level);
  }

  isKnown(unit: number): boolean {
    return this.distances[2 * unit] > 0 && this.distances[2 * unit + 1] > 0;
  }

  expected(unit: number, value: number, level: number): number {
    const at = 2 * unit + value;
    return (Math.abs(value - level) * this.falls[at]) / (this.distances[at] || 1);
  }
}
