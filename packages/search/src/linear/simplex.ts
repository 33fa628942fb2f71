import { FREE, type Fixing } from '@splitdiv/core/internal/problem';
import { largestOf, type Work } from '@splitdiv/core/internal/util';
import type { ElasticProgram } from './elastic-program.js';
import { Kernel } from './kernel.js';

const FEASIBLE = 1e-9;
const SMALLEST_PIVOT = 1e-7;
const PIVOTS_BETWEEN_YIELDS = 200;

/** Measuring a row is dear, and the best of the first few is nearly as good as the best of all. */
const ROWS_MEASURED = 8;

/** A dense inverse larger than this is slower than a sparse solver, so the method stops there. */
const LARGEST_KERNEL = 500;

/**
 * The dual simplex method on an elastic program, with bound flipping. It starts from any duals, and `value`, the
 * bound that they give, only falls. Unlike subgradient steps it reaches the best bound exactly, which ties demand.
 */
export class Simplex {
  value = 0;
  readonly duals: Float64Array;
  readonly level: Float64Array;

  private readonly kernel: Kernel;
  private readonly reduced: Float64Array;
  private readonly excess: Float64Array;
  private readonly held: Fixing;
  private tie = 0;
  private work = 0;
  private readonly alpha: Float64Array;
  private readonly beta: Float64Array;
  /** How each reduced profit changes along the step. */
  private readonly rates: Float64Array;
  private readonly candidates: Int32Array;
  private readonly reach: Float64Array;

  constructor(private readonly program: ElasticProgram) {
    const columnCount = program.profit.length;
    this.kernel = new Kernel(columnCount, program.cap.length);
    this.duals = new Float64Array(program.cap.length);
    this.excess = new Float64Array(program.cap.length);
    this.level = new Float64Array(columnCount);
    this.held = new Int8Array(columnCount).fill(FREE);
    this.reduced = new Float64Array(columnCount);
    this.alpha = new Float64Array(columnCount);
    this.beta = new Float64Array(columnCount);
    this.rates = new Float64Array(columnCount);
    this.candidates = new Int32Array(columnCount);
    this.reach = new Float64Array(columnCount);
  }

  /** Starts from duals, and guesses the basis: rows with a dual inside its range, columns with no reduced profit. */
  startFrom(duals: Float64Array): void {
    const { program, reduced, kernel, rates, excess } = this;
    this.duals.set(duals);
    reduced.set(program.profit);
    this.value = program.offset;
    for (let row = 0; row < duals.length; row++) {
      excess[row] = -program.atLeast[row];
      this.value -= duals[row] * program.atLeast[row];
      this.addRow(reduced, row, duals[row]);
    }
    this.tie = 1e-12 * Math.max(largestOf(reduced), largestOf(program.profit), largestOf(duals));
    const tied: number[] = [];
    for (let column = 0; column < reduced.length; column++)
      if (Math.abs(reduced[column]) <= 100 * this.tie) tied.push(column);
    for (let row = 0; row < duals.length && kernel.size < Math.min(tied.length, LARGEST_KERNEL); row++) {
      if (duals[row] <= program.least[row] + this.tie || duals[row] >= program.cap[row] - this.tie) continue;
      this.directAlongRow(row, 1);
      let [best, largest] = [-1, 1e-4];
      for (const column of tied) {
        if (kernel.columnPlace[column] >= 0 || Math.abs(rates[column]) <= largest) continue;
        best = column;
        largest = Math.abs(rates[column]);
      }
      if (best >= 0) kernel.grow(row, this.alpha, best, this.express(best), rates[best]);
    }
    for (let column = 0; column < reduced.length; column++) {
      if (reduced[column] <= 0 || kernel.columnPlace[column] >= 0) continue;
      this.value += reduced[column];
      this.moveColumn(column, 1);
    }
    this.restoreTightRows();
  }

  /** Becomes a copy of another that works on the same program. */
  follow(other: Simplex): void {
    this.kernel.copyFrom(other.kernel);
    this.duals.set(other.duals);
    this.level.set(other.level);
    this.reduced.set(other.reduced);
    this.excess.set(other.excess);
    this.held.set(other.held);
    this.value = other.value;
    this.tie = other.tie;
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
    const { kernel, duals, excess, level, program, alpha, held } = this;
    const { size, stride, inverse } = kernel;
    let row = -1;
    let place = -1;
    let worst = 0;
    let violation = 0;
    for (let at = 0, left = ROWS_MEASURED; at < excess.length && left > 0; at++) {
      const amount = excess[at];
      if (amount < -FEASIBLE ? duals[at] >= program.cap[at] : amount <= FEASIBLE || duals[at] <= program.least[at])
        continue;
      if (kernel.rowPlace[at] >= 0 || amount * amount <= worst) continue;
      left--;
      const score = (amount * amount) / this.steepness(at);
      if (score <= worst) continue;
      worst = score;
      row = at;
      violation = -amount;
    }
    for (let f = 0; f < size; f++) {
      const column = kernel.columns[f];
      const amount = level[column] - (held[column] === FREE ? Math.max(0, Math.min(1, level[column])) : held[column]);
      if (Math.abs(amount) <= FEASIBLE || amount * amount <= worst) continue;
      let norm = 0;
      for (let t = 0; t < size; t++) norm += inverse[f * stride + t] ** 2;
      const score = (amount * amount) / (1 + norm);
      if (score <= worst) continue;
      worst = score;
      row = -1;
      place = f;
      violation = amount;
    }
    this.work += excess.length + 3 * level.length + 2 * size * size;
    if (worst === 0) return false;

    const sign = Math.sign(violation);
    if (row >= 0) {
      this.directAlongRow(row, sign);
    } else {
      for (let t = 0; t < size; t++) alpha[t] = -inverse[place * stride + t];
      this.rates.fill(0);
      this.addTightRows(sign);
    }
    this.advance(row, place, sign, Math.abs(violation));
    this.restoreTightRows();
    return true;
  }

  /** The squared length of the step that mends a row. */
  private steepness(row: number): number {
    const { alpha, kernel } = this;
    this.expressRow(row);
    let sum = 1;
    for (let t = 0; t < kernel.size; t++) sum += alpha[t] * alpha[t];
    return sum;
  }

  /** Sets `rates` for raising the row's dual by `sign`. */
  private directAlongRow(row: number, sign: number): void {
    this.expressRow(row);
    this.rates.fill(0);
    this.addRow(this.rates, row, sign);
    this.addTightRows(sign);
  }

  /** Sets `alpha` to the row in terms of the tight rows. */
  private expressRow(row: number): void {
    const { alpha, kernel } = this;
    const { size, stride, inverse, columnPlace } = kernel;
    const { start, items, values } = this.program.rows;
    alpha.fill(0, 0, size);
    for (let at = start[row]; at < start[row + 1]; at++) {
      const f = columnPlace[items[at]];
      if (f < 0) continue;
      const coefficient = values[at];
      for (let t = 0, from = f * stride; t < size; t++) alpha[t] += coefficient * inverse[from++];
    }
  }

  private addTightRows(sign: number): void {
    const { alpha, kernel } = this;
    for (let t = 0; t < kernel.size; t++) {
      if (Math.abs(alpha[t]) > 1e-12) this.addRow(this.rates, kernel.rows[t], -sign * alpha[t]);
      else alpha[t] = 0;
    }
  }

  /** Moves the duals while the bound falls, flipping the columns passed, and changes the basis where that ends. */
  private advance(row: number, place: number, sign: number, violation: number): void {
    const { kernel, duals, alpha, rates, reduced, level, candidates, reach, held } = this;
    const { least, cap } = this.program;
    let limit = row < 0 ? Infinity : sign > 0 ? cap[row] - duals[row] : duals[row] - least[row];
    let leaving = -1;
    for (let t = 0; t < kernel.size; t++) {
      const change = -sign * alpha[t];
      if (Math.abs(change) < SMALLEST_PIVOT) continue;
      const tight = kernel.rows[t];
      const room = Math.max(0, change > 0 ? cap[tight] - duals[tight] : duals[tight] - least[tight]) / Math.abs(change);
      if (
        room < limit - this.tie ||
        (room < limit + this.tie && leaving >= 0 && Math.abs(change) > Math.abs(alpha[leaving]))
      ) {
        limit = room;
        leaving = t;
      }
    }
    let count = 0;
    for (let column = 0; column < rates.length; column++) {
      const towards = level[column] > 0.5 ? -rates[column] : rates[column];
      if (towards < SMALLEST_PIVOT || kernel.columnPlace[column] >= 0 || held[column] !== FREE) continue;
      // Among near ties, the largest pivot comes first.
      const distance = (Math.max(0, level[column] > 0.5 ? reduced[column] : -reduced[column]) + this.tie) / towards;
      if (distance > limit + this.tie / towards) continue;
      candidates[count] = column;
      reach[count++] = distance;
    }

    let slope = violation;
    let step = 0;
    let entering = -1;
    while (count > 0 && entering < 0) {
      let nearest = 0;
      for (let at = 1; at < count; at++) if (reach[at] < reach[nearest]) nearest = at;
      const column = candidates[nearest];
      const distance = Math.max(step, reach[nearest] - this.tie / Math.abs(rates[column]));
      candidates[nearest] = candidates[--count];
      reach[nearest] = reach[count];
      this.value -= slope * (distance - step);
      step = distance;
      slope -= Math.abs(rates[column]);
      if (slope > FEASIBLE) this.moveColumn(column, level[column] > 0.5 ? 0 : 1);
      else entering = column;
    }
    if (entering < 0) {
      // With nothing in the way the program is infeasible, and any step that makes the bound negative shows it.
      const distance =
        limit < Infinity ? Math.max(limit, step) : step + (2 * Math.abs(this.value) + 1e3 * this.tie || 1) / slope;
      this.value -= slope * (distance - step);
      step = distance;
    }

    for (let column = 0; column < rates.length; column++) reduced[column] += step * rates[column];
    for (let t = 0; t < kernel.size; t++) duals[kernel.rows[t]] -= step * sign * alpha[t];
    if (row >= 0) duals[row] += step * sign;
    if (entering < 0 && limit === Infinity) return;
    if (entering < 0 && leaving < 0) duals[row] = sign > 0 ? cap[row] : least[row];
    if (entering < 0 && leaving >= 0)
      duals[kernel.rows[leaving]] = (sign * alpha[leaving] < 0 ? cap : least)[kernel.rows[leaving]];
    if (row < 0) {
      const column = kernel.columns[place];
      this.moveColumn(column, held[column] === FREE ? Number(sign > 0) : held[column]);
      if (entering >= 0) kernel.swapColumn(place, entering, this.express(entering));
      else kernel.shrink(place, leaving);
    } else if (entering >= 0) {
      kernel.grow(row, alpha, entering, this.express(entering), sign * rates[entering]);
    } else if (leaving >= 0) {
      kernel.swapRow(leaving, row, alpha);
    }
  }

  /** A column in terms of the kernel's columns. */
  private express(column: number): Float64Array {
    const { beta } = this;
    const { size, rowPlace } = this.kernel;
    const { start, items, values } = this.program.columns;
    beta.fill(0, 0, size);
    for (let at = start[column]; at < start[column + 1]; at++) {
      const t = rowPlace[items[at]];
      if (t >= 0) this.kernel.addForRow(beta, t, values[at]);
    }
    return beta;
  }

  /** Moves the kernel's columns so that each tight row holds exactly, which also clears rounding errors. */
  private restoreTightRows(): void {
    const { beta, excess, level } = this;
    const { size, columns } = this.kernel;
    this.kernel.movesToClear(beta, excess, 1e-12);
    for (let f = 0; f < size; f++)
      if (Math.abs(beta[f]) > 1e-13) this.moveColumn(columns[f], level[columns[f]] + beta[f]);
  }

  private moveColumn(column: number, to: number): void {
    const { start, items, values } = this.program.columns;
    const { excess } = this;
    const change = to - this.level[column];
    this.level[column] = to;
    for (let at = start[column], end = start[column + 1]; at < end; at++) excess[items[at]] += change * values[at];
    this.work += start[column + 1] - start[column];
  }

  private addRow(target: Float64Array, row: number, factor: number): void {
    if (factor === 0) return;
    const { start, items, values } = this.program.rows;
    for (let at = start[row], end = start[row + 1]; at < end; at++) target[items[at]] += factor * values[at];
    this.work += start[row + 1] - start[row];
  }
}
