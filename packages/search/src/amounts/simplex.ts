import type { Cover } from './cover.js';
import type { Layout } from './layout.js';
import { priced, type Multipliers } from './multipliers.js';
import { Tableau } from './tableau.js';

const FEASIBLE = 1e-9;
const NOISE = 1e-7;
const SMALLEST_PIVOT = 1e-8;
const SOUND_PIVOT = 1e-5;
const UNLIMITED = 2 ** 30;

/**
 * The dual simplex method on a cover's relaxation. Each variable's cost is convex and piecewise linear: a column sits
 * at a corner, where its multiplier may vary, and any other variable on a straight piece, where its value may.
 * Rounding errors build up here, so callers prove their bounds from the multipliers and the original data.
 */
export class Simplex extends Tableau {
  /** By variable: minus a unit's reduced cost, minus a target's price, and a border's flow. */
  readonly multiplier: Float64Array;
  /** The limits of the units and the targets. */
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** The variables below this, units aside, may still have the multipliers that they started with. */
  private unsettled = 0;

  constructor(layout: Layout) {
    super(layout);
    this.multiplier = new Float64Array(layout.price.length);
    this.low = new Int32Array(layout.firstBorder).fill(1, layout.unitCount);
    this.high = new Int32Array(layout.firstBorder).fill(1).fill(UNLIMITED, layout.unitCount);
  }

  /** Starts from any multipliers. The nearer they are to the best, the fewer pivots are needed. */
  start(cover: Cover, start: Multipliers): void {
    const { unitCount, borderVariable } = this.layout;
    const { borders } = cover;
    const { reduced } = priced(cover, start.prices, start.flows);
    this.reset(cover);
    start.prices.forEach((price, target) => (this.multiplier[unitCount + target] = -price));
    for (let unit = 0; unit < unitCount; unit++) {
      for (let at = borders.start[unit]; at < borders.start[unit + 1]; at++) {
        if (unit < borders.items[at]) this.multiplier[borderVariable[at]] = start.flows[at];
      }
      this.multiplier[unit] = -reduced[unit];
      const value = reduced[unit] < 0 ? this.high[unit] : this.low[unit];
      if (value !== 0) this.move(unit, value);
    }
    this.unsettled = this.multiplier.length;
  }

  /** Continues from a solved `parent`. */
  follow(parent: Simplex, idle: Uint8Array): void {
    this.copy(parent, idle);
    this.multiplier.set(parent.multiplier);
    this.low.set(parent.low);
    this.high.set(parent.high);
    this.unsettled = 0;
  }

  /** Pivots until the relaxation is solved, its value has risen by `enough`, or about `work` steps are done. True in the last case. */
  solve(enough: number, work: number): boolean {
    const until = this.work + work;
    while (this.unsettled > this.layout.unitCount) {
      if (this.work > until) return true;
      this.settle(--this.unsettled);
    }
    for (let column = 0; column < this.columns; column++) {
      const variable = this.columnVariable[column];
      const excess = variable < this.layout.unitCount ? this.excess(variable) : 0;
      if (excess !== 0) this.move(column, -excess);
    }
    for (let risen = 0; risen < enough;) {
      if (this.work > until) return true;
      const variable = this.worstVariable();
      if (variable < 0) break;
      const row = this.acquire(variable);
      risen += this.mend(row, enough - risen);
      this.release(row);
    }
    return false;
  }

  /** Makes a column of a variable whose starting multiplier belongs to a corner, or else moves that multiplier out of the corner. */
  private settle(variable: number): void {
    const { firstBorder, price } = this.layout;
    const direction = variable >= firstBorder && this.multiplier[variable] < 0 ? -1 : 1;
    const room = price[variable] - direction * this.multiplier[variable];
    if (room <= 0) return;
    const row = this.acquire(variable);
    const tied = this.tiedColumn(row);
    const column = tied < 0 ? this.advance(row, direction, room) : tied;
    if (column >= 0) {
      const corner = variable < firstBorder ? 1 : 0;
      this.move(column, (corner - this.value[variable]) / this.cells[row * this.columns + column]);
      this.pivot(row, column);
    }
    this.release(row);
  }

  /** Of the units with no reduced cost, the one with the largest entry in the row, or -1. */
  private tiedColumn(row: number): number {
    const { cells, columns, columnVariable, multiplier, layout } = this;
    let best = -1;
    for (let column = 0, bestSize = SOUND_PIVOT; column < columns; column++) {
      const size = Math.abs(cells[row * columns + column]);
      const variable = columnVariable[column];
      if (size <= bestSize || variable >= layout.unitCount || Math.abs(multiplier[variable]) > layout.negligible)
        continue;
      best = column;
      bestSize = size;
    }
    this.work += columns;
    return best;
  }

  /** How far a variable lies above (positive) or below its straight piece. */
  private excess(variable: number): number {
    const { value, layout } = this;
    if (variable >= layout.firstBorder) {
      const difference = value[layout.lower[variable]] - value[layout.higher[variable]];
      return difference * this.multiplier[variable] < 0 && this.columnOf[variable] < 0 ? difference : 0;
    }
    const at = value[variable];
    return at < this.low[variable] ? at - this.low[variable] : at > this.high[variable] ? at - this.high[variable] : 0;
  }

  /** The variable that is furthest from its piece, measured along its row. */
  private worstVariable(): number {
    const { rows, multiplier } = this;
    const { firstBorder } = this.layout;
    const count = rows + multiplier.length - firstBorder;
    let worst = -1;
    for (let at = 0, worstScore = 0; at < count; at++) {
      const variable = at < rows ? this.rowVariable[at] : at - rows + firstBorder;
      const excess = this.excess(variable);
      if (!(Math.abs(excess) > FEASIBLE)) continue;
      const row = this.acquire(variable);
      const score = (excess * excess) / (1e-12 + this.squaredLength(row));
      this.release(row);
      if (!(score > worstScore)) continue;
      worst = variable;
      worstScore = score;
    }
    this.work += 3 * count + 20;
    return worst;
  }

  /** Moves a row's multiplier as far as pays, flipping units on the way, and returns the rise of the relaxation's value. */
  private mend(row: number, enough: number): number {
    const { multiplier, value, layout } = this;
    const leaving = this.rowVariable[row];
    const direction = Math.sign(this.excess(leaving));
    for (let left = Math.abs(this.excess(leaving)), risen = 0; ;) {
      const before = multiplier[leaving];
      const room = leaving >= layout.firstBorder ? layout.price[leaving] - direction * before : Infinity;
      const column = this.advance(row, direction, room);
      risen += Math.abs(multiplier[leaving] - before) * left;
      if (column < 0 && room < Infinity) return risen;
      if (column < 0 && left < NOISE) {
        value[leaving] = Math.round(value[leaving]);
        return risen;
      }
      if (column < 0) {
        // Nothing limits the multiplier, so the branch has no solution, and any long enough step shows it.
        if (enough < Infinity) this.shift(row, (direction * enough) / left);
        return Infinity;
      }
      const rate = -direction * this.cells[row * this.columns + column];
      const entering = this.columnVariable[column];
      if (entering >= layout.unitCount || Math.abs(rate) >= left) {
        this.move(column, left / rate);
        this.pivot(row, column);
        return risen;
      }
      this.move(column, 1 - 2 * value[entering]);
      left -= Math.abs(rate);
    }
  }

  /** Moves a row's multiplier until a column blocks it, and returns that column; or by `room`, and returns -1. */
  private advance(row: number, direction: number, room: number): number {
    const column = this.blockingColumn(row, direction);
    const rate = column < 0 ? 0 : -direction * this.cells[row * this.columns + column];
    const length = column < 0 ? Infinity : this.slack(this.columnVariable[column], rate) / Math.abs(rate);
    if (Math.min(length, room) === Infinity) return -1;
    this.shift(row, direction * Math.min(length, room));
    const reached = length < room ? this.columnVariable[column] : this.rowVariable[row];
    this.multiplier[reached] = (length < room ? Math.sign(rate) : direction) * this.layout.price[reached];
    return length < room ? column : -1;
  }

  private shift(row: number, by: number): void {
    const { cells, columns, columnVariable, multiplier } = this;
    multiplier[this.rowVariable[row]] += by;
    for (let column = 0; column < columns; column++)
      multiplier[columnVariable[column]] -= by * cells[row * columns + column];
    this.work += 4 * columns;
  }

  /** How far a column's multiplier can go in the direction of `rate` before it leaves its corner. */
  private slack(variable: number, rate: number): number {
    if (variable < this.layout.firstBorder) {
      const high = this.high[variable];
      if (this.low[variable] === high || rate > 0 === (this.value[variable] === high)) return Infinity;
    }
    const slack = this.layout.price[variable] - (rate > 0 ? this.multiplier[variable] : -this.multiplier[variable]);
    return slack > 0 ? slack : 0;
  }

  /** Of the columns that reach the end of their corner first, or nearly so, the one with the largest entry. */
  private blockingColumn(row: number, direction: number): number {
    const { cells, columns, columnVariable, multiplier } = this;
    const { negligible, price } = this.layout;
    let best = -1;
    let bestSize = 0;
    let bestLength = Infinity;
    let limit = Infinity;
    for (let column = 0; column < columns; column++) {
      const rate = -direction * cells[row * columns + column];
      const size = Math.abs(rate);
      const variable = columnVariable[column];
      // Most columns are too far from either end of their corner to be looked at closely.
      if (
        size < SMALLEST_PIVOT ||
        Math.abs(price[variable] - Math.abs(multiplier[variable])) > limit * size + negligible
      )
        continue;
      const slack = this.slack(variable, rate);
      if (slack === Infinity || slack > limit * size) continue;
      limit = Math.min(limit, (slack + negligible) / size);
      if (size <= bestSize && bestLength <= limit) continue;
      best = column;
      bestSize = size;
      bestLength = slack / size;
    }
    return best;
  }
}
