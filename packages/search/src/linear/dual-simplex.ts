import { FREE, type Fixing } from '@splitdiv/core/internal/problem';
import type { ElasticProgram } from './elastic-program.js';
import { Kernel } from './kernel.js';

export const FEASIBLE = 1e-9;

/** Measuring a row is dear, and the best of the first few is nearly as good as the best of all. */
export const ROWS_MEASURED = 8;

/** A dense inverse larger than this is slower than a sparse solver, so the method stops there. */
export const LARGEST_KERNEL = 500;

export interface Tolerances {
  readonly smallestPivot: number;
  /** A smaller multiple of a tight row, or excess of one, counts as none. */
  readonly negligible: number;
}

/** A step of the duals. `fall` is what the bound loses up to its last column, and `slope` how fast it then falls. */
export interface Step {
  /** The column that ends the step, or -1. */
  readonly entering: number;
  readonly length: number;
  readonly slope: number;
  readonly fall: number;
}

/** The parts of a pivot of the dual simplex method with bound flipping. A subclass knows the range of each dual. */
export abstract class DualSimplex {
  readonly level: Float64Array;
  readonly duals: Float64Array;
  /** By row: how far it is from tight. */
  readonly excess: Float64Array;
  /** The entries visited. */
  work = 0;

  protected readonly kernel: Kernel;
  protected readonly reduced: Float64Array;
  protected readonly held: Fixing;
  /** Reduced profits this close count as equal. */
  protected tie = 0;
  /** What the pivot mends: a row, or else the column at a place of the kernel. A score of 0 means nothing. */
  protected readonly fault = { row: -1, place: -1, score: 0, violation: 0 };
  /** A row in terms of the tight rows, and a column in terms of the kernel's columns. */
  protected readonly alpha: Float64Array;
  protected readonly beta: Float64Array;
  /** How each reduced profit changes along the step. */
  private readonly rates: Float64Array;
  private readonly candidates: Int32Array;
  private readonly reach: Float64Array;

  /** Columns beyond the program's have no limits. */
  constructor(
    protected readonly program: ElasticProgram,
    columns: number,
    rows: number,
    private readonly tolerances: Tolerances,
  ) {
    this.kernel = new Kernel(columns, rows);
    this.duals = new Float64Array(rows);
    this.excess = new Float64Array(rows);
    this.held = new Int8Array(columns).fill(FREE);
    this.level = new Float64Array(columns);
    this.reduced = new Float64Array(columns);
    this.alpha = new Float64Array(columns);
    this.beta = new Float64Array(columns);
    this.rates = new Float64Array(columns);
    this.reach = new Float64Array(columns);
    this.candidates = new Int32Array(columns);
  }

  protected copyFrom(other: DualSimplex): void {
    this.kernel.copyFrom(other.kernel);
    this.duals.set(other.duals);
    this.level.set(other.level);
    this.reduced.set(other.reduced);
    this.excess.set(other.excess);
    this.held.set(other.held);
    this.tie = other.tie;
  }

  /** Makes the rows tight, as far as columns with no reduced profit give a pivot above `least`. */
  protected guessBasis(rows: readonly number[], least: number): void {
    const { kernel, reduced, rates } = this;
    const tied: number[] = [];
    for (let column = 0; column < reduced.length; column++)
      if (Math.abs(reduced[column]) <= 100 * this.tie) tied.push(column);
    for (let at = 0; at < rows.length && kernel.size < Math.min(tied.length, LARGEST_KERNEL); at++) {
      this.directAlongRow(rows[at], 1);
      let [best, largest] = [-1, least];
      for (const column of tied) {
        if (kernel.columnPlace[column] >= 0 || Math.abs(rates[column]) <= largest) continue;
        best = column;
        largest = Math.abs(rates[column]);
      }
      if (best >= 0) kernel.grow(rows[at], this.alpha, best, this.express(best), rates[best]);
    }
  }

  /** Makes the row the fault, if it is further off for the length of the step that mends it. */
  protected weighRow(row: number): void {
    const { alpha, kernel } = this;
    this.expressRow(row);
    let norm = 1;
    for (let t = 0; t < kernel.size; t++) norm += alpha[t] * alpha[t];
    this.consider(row, -1, -this.excess[row], norm);
  }

  /** Does the same for each of the kernel's columns that is beyond its limits. */
  protected weighColumns(): void {
    const { level, held, fault } = this;
    const { size, stride, inverse, columns } = this.kernel;
    const limited = this.program.profit.length;
    for (let f = 0; f < size; f++) {
      const column = columns[f];
      const amount = level[column] - (held[column] === FREE ? Math.max(0, Math.min(1, level[column])) : held[column]);
      if (column >= limited || Math.abs(amount) <= FEASIBLE || amount * amount <= fault.score) continue;
      let squares = 0;
      for (let t = 0; t < size; t++) squares += inverse[f * stride + t] ** 2;
      this.consider(-1, f, amount, 1 + squares);
    }
  }

  private consider(row: number, place: number, violation: number, norm: number): void {
    const { fault } = this;
    const score = (violation * violation) / norm;
    if (score <= fault.score) return;
    fault.row = row;
    fault.place = place;
    fault.score = score;
    fault.violation = violation;
  }

  /** Sets `alpha` and the rates for the step that mends the fault, and returns its sign. */
  protected direct(): number {
    const { row, place, violation } = this.fault;
    const { size, stride, inverse } = this.kernel;
    const sign = Math.sign(violation);
    if (row >= 0) {
      this.directAlongRow(row, sign);
    } else {
      for (let t = 0; t < size; t++) this.alpha[t] = -inverse[place * stride + t];
      this.rates.fill(0);
      this.addTightRows(sign);
    }
    return sign;
  }

  /** Flips the columns that a step passes while the bound falls, up to the `limit` that the duals' ranges set. */
  protected passColumns(limit: number): Step {
    const { kernel, rates, reduced, level, candidates, reach, held, tie } = this;
    const { smallestPivot } = this.tolerances;
    let count = 0;
    for (let column = 0; column < rates.length; column++) {
      const towards = level[column] > 0.5 ? -rates[column] : rates[column];
      if (towards < smallestPivot || kernel.columnPlace[column] >= 0 || held[column] !== FREE) continue;
      // Among near ties, the largest pivot comes first.
      const distance = (Math.max(0, level[column] > 0.5 ? reduced[column] : -reduced[column]) + tie) / towards;
      if (distance > limit + tie / towards) continue;
      candidates[count] = column;
      reach[count++] = distance;
    }
    let slope = Math.abs(this.fault.violation);
    let length = 0;
    let fall = 0;
    let entering = -1;
    while (count > 0 && entering < 0) {
      let nearest = 0;
      for (let at = 1; at < count; at++) if (reach[at] < reach[nearest]) nearest = at;
      const column = candidates[nearest];
      const distance = Math.max(length, reach[nearest] - tie / Math.abs(rates[column]));
      candidates[nearest] = candidates[--count];
      reach[nearest] = reach[count];
      fall += slope * (distance - length);
      length = distance;
      slope -= Math.abs(rates[column]);
      if (slope > FEASIBLE) this.moveColumn(column, level[column] > 0.5 ? 0 : 1);
      else entering = column;
    }
    return { entering, length, slope, fall };
  }

  protected moveDuals(length: number, sign: number): void {
    const { kernel, duals, alpha, rates, reduced, fault } = this;
    for (let column = 0; column < rates.length; column++) reduced[column] += length * rates[column];
    for (let t = 0; t < kernel.size; t++) duals[kernel.rows[t]] -= length * sign * alpha[t];
    if (fault.row >= 0) duals[fault.row] += length * sign;
  }

  /** Mends the fault with the `entering` column, or else with the tight row at the place `leaving`, if there is one. */
  protected changeBasis(sign: number, entering: number, leaving: number): void {
    const { kernel, alpha, held } = this;
    const { row, place } = this.fault;
    if (row < 0) {
      const column = kernel.columns[place];
      this.moveColumn(column, held[column] === FREE ? Number(sign > 0) : held[column]);
      if (entering >= 0) kernel.swapColumn(place, entering, this.express(entering));
      else kernel.shrink(place, leaving);
    } else if (entering >= 0) {
      kernel.grow(row, alpha, entering, this.express(entering), sign * this.rates[entering]);
    } else if (leaving >= 0) {
      kernel.swapRow(leaving, row, alpha);
    }
  }

  /** Sets the rates for raising the row's dual by `sign`. */
  private directAlongRow(row: number, sign: number): void {
    this.expressRow(row);
    this.rates.fill(0);
    this.addRow(this.rates, row, sign);
    this.addTightRows(sign);
  }

  private addTightRows(sign: number): void {
    const { alpha, kernel } = this;
    const { negligible } = this.tolerances;
    for (let t = 0; t < kernel.size; t++) {
      if (Math.abs(alpha[t]) > negligible) this.addRow(this.rates, kernel.rows[t], -sign * alpha[t]);
      else alpha[t] = 0;
    }
  }

  /** Sets `alpha` to the row in terms of the tight rows. */
  protected expressRow(row: number): void {
    const { alpha, kernel } = this;
    const { size, columnPlace } = kernel;
    const { start, items, values } = this.program.rows;
    alpha.fill(0, 0, size);
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const f = columnPlace[items[at]];
      if (f >= 0) kernel.addForColumn(alpha, f, values[at]);
    }
  }

  /** Sets `beta` to the column in terms of the kernel's columns. */
  protected express(column: number): Float64Array {
    const { beta, kernel } = this;
    const { start, items, values } = this.program.columns;
    beta.fill(0, 0, kernel.size);
    if (column >= this.program.profit.length) return beta;
    for (let at = start[column]; at < start[column + 1]; at++) {
      const t = kernel.rowPlace[items[at]];
      if (t >= 0) kernel.addForRow(beta, t, values[at]);
    }
    return beta;
  }

  /** Moves the kernel's columns so that each tight row holds exactly, which also clears rounding errors. */
  protected restoreTightRows(): void {
    const { beta, excess, level, kernel } = this;
    const { size, rows, columns } = kernel;
    const { negligible } = this.tolerances;
    beta.fill(0, 0, size);
    for (let t = 0; t < size; t++)
      if (Math.abs(excess[rows[t]]) > negligible) kernel.addForRow(beta, t, -excess[rows[t]]);
    for (let f = 0; f < size; f++)
      if (Math.abs(beta[f]) > 1e-13) this.moveColumn(columns[f], level[columns[f]] + beta[f]);
  }

  protected moveColumn(column: number, to: number): void {
    const { start, items, values } = this.program.columns;
    const { excess } = this;
    const change = to - this.level[column];
    this.level[column] = to;
    for (let at = start[column], end = start[column + 1]; at < end; at++) excess[items[at]] += change * values[at];
    this.work += start[column + 1] - start[column];
  }

  protected addRow(target: Float64Array, row: number, factor: number): void {
    if (factor === 0) return;
    const { start, items, values } = this.program.rows;
    for (let at = start[row], end = start[row + 1]; at < end; at++) target[items[at]] += factor * values[at];
    this.work += start[row + 1] - start[row];
  }
}
