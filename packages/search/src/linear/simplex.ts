import { largestOf, type Work } from '@splitdiv/core/internal/util';
import { DualSimplex, FEASIBLE, LARGEST_KERNEL, ROWS_MEASURED } from './dual-simplex.js';
import type { ElasticProgram } from './elastic-program.js';

const TOLERANCES = { smallestPivot: 1e-7, negligible: 1e-12 };
const PIVOTS_BETWEEN_YIELDS = 200;

/**
 * The dual simplex method on an elastic program. It starts from any duals, and `value`, the bound that they give, only
 * falls. Unlike subgradient steps it reaches the best bound exactly, which ties demand.
 */
export class Simplex extends DualSimplex {
  value = 0;

  constructor(program: ElasticProgram) {
    super(program, program.profit.length, program.cap.length, TOLERANCES);
  }

  /** Starts from duals, and guesses the basis: rows with a dual inside its range, columns with no reduced profit. */
  startFrom(duals: Float64Array): void {
    const { program, reduced, kernel, excess } = this;
    this.duals.set(duals);
    reduced.set(program.profit);
    this.value = program.offset;
    for (let row = 0; row < duals.length; row++) {
      excess[row] = -program.atLeast[row];
      this.value -= duals[row] * program.atLeast[row];
      this.addRow(reduced, row, duals[row]);
    }
    this.tie = 1e-12 * Math.max(largestOf(reduced), largestOf(program.profit), largestOf(duals));
    const inside: number[] = [];
    for (let row = 0; row < duals.length; row++)
      if (duals[row] > program.least[row] + this.tie && duals[row] < program.cap[row] - this.tie) inside.push(row);
    this.guessBasis(inside, 1e-4);
    for (let column = 0; column < reduced.length; column++) {
      if (reduced[column] <= 0 || kernel.columnPlace[column] >= 0) continue;
      this.value += reduced[column];
      this.moveColumn(column, 1);
    }
    this.restoreTightRows();
  }

  /** Becomes a copy of another that works on the same program. */
  follow(other: Simplex): void {
    this.copyFrom(other);
    this.value = other.value;
    this.work += other.kernel.size * other.kernel.size;
  }

  /** Keeps a column at 0 or 1 from now on. */
  hold(column: number, at: number): void {
    this.held[column] = at;
    if (this.kernel.columnPlace[column] >= 0 || this.level[column] === at) return;
    this.value += (at - this.level[column]) * this.reduced[column];
    this.moveColumn(column, at);
    this.restoreTightRows();
  }

  /** The entries visited since it was last asked. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Solves, unless that takes so many pivots that it may be going round in circles. */
  *optimise(): Work {
    for (let left = 10 * this.duals.length; left > 0 && this.value >= 0; left -= PIVOTS_BETWEEN_YIELDS) {
      if (this.solve(PIVOTS_BETWEEN_YIELDS) || this.value < 0) return;
      yield;
    }
  }

  /** Pivots until optimal, until `value` is negative, or `mostPivots` times. Returns whether it can go no further. */
  solve(mostPivots: number): boolean {
    for (let pivots = 0; pivots < mostPivots && this.value >= -this.tie; pivots++) {
      if (this.kernel.size > LARGEST_KERNEL || !this.pivot()) return true;
    }
    return false;
  }

  private pivot(): boolean {
    const { kernel, duals, excess, fault } = this;
    const { least, cap } = this.program;
    fault.score = 0;
    for (let at = 0, left = ROWS_MEASURED; at < excess.length && left > 0; at++) {
      const amount = excess[at];
      if (amount < -FEASIBLE ? duals[at] >= cap[at] : amount <= FEASIBLE || duals[at] <= least[at]) continue;
      if (kernel.rowPlace[at] >= 0 || amount * amount <= fault.score) continue;
      left--;
      this.weighRow(at);
    }
    this.weighColumns();
    this.work += excess.length + 3 * this.level.length + 2 * kernel.size * kernel.size;
    if (fault.score === 0) return false;
    this.advance(fault.row, this.direct());
    this.restoreTightRows();
    return true;
  }

  /** Moves the duals while the bound falls, and changes the basis where that ends. */
  private advance(row: number, sign: number): void {
    const { kernel, duals, alpha, tie } = this;
    const { least, cap } = this.program;
    let limit = row < 0 ? Infinity : sign > 0 ? cap[row] - duals[row] : duals[row] - least[row];
    let leaving = -1;
    for (let t = 0; t < kernel.size; t++) {
      const change = -sign * alpha[t];
      if (Math.abs(change) < TOLERANCES.smallestPivot) continue;
      const tight = kernel.rows[t];
      const room = Math.max(0, change > 0 ? cap[tight] - duals[tight] : duals[tight] - least[tight]) / Math.abs(change);
      if (room < limit - tie || (room < limit + tie && leaving >= 0 && Math.abs(change) > Math.abs(alpha[leaving]))) {
        limit = room;
        leaving = t;
      }
    }
    const { entering, length, slope, fall } = this.passColumns(limit);
    this.value -= fall;
    if (entering >= 0) {
      this.moveDuals(length, sign);
    } else {
      // With nothing in the way the program is infeasible, and any step that makes the bound negative shows it.
      const whole =
        limit < Infinity ? Math.max(limit, length) : length + (2 * Math.abs(this.value) + 1e3 * tie || 1) / slope;
      this.value -= slope * (whole - length);
      this.moveDuals(whole, sign);
      if (limit === Infinity) return;
      if (leaving < 0) duals[row] = sign > 0 ? cap[row] : least[row];
      else duals[kernel.rows[leaving]] = (sign * alpha[leaving] < 0 ? cap : least)[kernel.rows[leaving]];
    }
    this.changeBasis(sign, entering, leaving);
  }
}
