import type { Cover } from './cover.js';
import type { Layout } from './layout.js';

const ZERO = 1e-14;
const NOWHERE = -1;

/**
 * Writes some variables, the rows, as linear functions of the others, the columns. A border that is not a column has
 * a row only while it is worked on, because it is just the difference of two units.
 */
export class Tableau {
  readonly value: Float64Array;
  readonly rowVariable: Int32Array;
  readonly columnVariable: Int32Array;
  /** By variable; -1 where it is no column. */
  readonly columnOf: Int32Array;
  rows = 0;
  columns = 0;
  cells = new Float64Array(0);
  /** Steps taken since the caller last reset it. */
  work = 0;
  private readonly rowOf: Int32Array;
  private readonly scratch: Int32Array;
  private readonly entries: Float64Array;

  constructor(protected readonly layout: Layout) {
    this.value = new Float64Array(layout.price.length);
    this.rowVariable = new Int32Array(layout.firstBorder + 1);
    this.columnVariable = new Int32Array(layout.unitCount);
    this.rowOf = new Int32Array(layout.price.length);
    this.columnOf = new Int32Array(layout.price.length);
    this.entries = new Float64Array(layout.unitCount);
    this.scratch = new Int32Array(layout.unitCount);
  }

  /** Makes each unit a column at 0, and each target a row. */
  reset({ shares, targetCount }: Cover): void {
    const { unitCount } = this.layout;
    this.value.fill(0);
    this.clear(unitCount, targetCount);
    this.cells.fill(0);
    for (let unit = 0; unit < unitCount; unit++) {
      this.putColumn(unit, unit);
      for (let at = shares.start[unit]; at < shares.start[unit + 1]; at++) {
        this.cells[shares.items[at] * unitCount + unit] = shares.values[at];
      }
    }
    for (let target = 0; target < targetCount; target++) this.putRow(this.rows++, unitCount + target);
    this.work += this.cells.length;
  }

  /** Becomes `parent` without the unit columns and the target rows that are marked as `idle`. */
  copy(parent: Tableau, idle: Uint8Array): void {
    const { unitCount } = this.layout;
    const kept = this.scratch;
    let columns = 0;
    for (let column = 0; column < parent.columns; column++) {
      const variable = parent.columnVariable[column];
      if (variable >= unitCount || !idle[variable]) kept[columns++] = column;
    }
    this.value.set(parent.value);
    this.clear(columns, parent.rows + 1);
    for (let column = 0; column < columns; column++) this.putColumn(column, parent.columnVariable[kept[column]]);
    const { cells } = this;
    const source = parent.cells;
    for (let row = 0; row < parent.rows; row++) {
      if (parent.rowVariable[row] >= unitCount && idle[parent.rowVariable[row]]) continue;
      const from = row * parent.columns;
      const to = this.rows * columns;
      for (let column = 0; column < columns; column++) cells[to + column] = source[from + kept[column]];
      this.putRow(this.rows++, parent.rowVariable[row]);
    }
    this.work += this.rows * columns;
  }

  /** The row of a variable that is no column. Call `release` when done with it. */
  acquire(variable: number): number {
    if (variable < this.layout.firstBorder) return this.rowOf[variable];
    const { columns, rows: row } = this;
    if (this.cells.length < (row + 1) * columns) {
      const larger = new Float64Array((row + 8 + (row >> 2)) * columns);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells.fill(0, row * columns, (row + 1) * columns);
    this.value[variable] = 0;
    this.putRow(this.rows++, variable);
    this.addUnit(row, this.layout.lower[variable], 1);
    this.addUnit(row, this.layout.higher[variable], -1);
    return row;
  }

  /** Drops the row if it now stands for a border. */
  release(row: number): void {
    if (this.rowVariable[row] < this.layout.firstBorder) return;
    const last = --this.rows;
    if (row === last) return;
    this.cells.copyWithin(row * this.columns, last * this.columns, (last + 1) * this.columns);
    this.putRow(row, this.rowVariable[last]);
  }

  squaredLength(row: number): number {
    const { cells, columns } = this;
    let sum = 0;
    for (let at = row * columns, end = at + columns; at < end; at++) sum += cells[at] * cells[at];
    this.work += columns;
    return sum;
  }

  /** Changes a column's value, and with it those of the rows. */
  move(column: number, by: number): void {
    const { cells, columns, rowVariable, value } = this;
    value[this.columnVariable[column]] += by;
    for (let row = 0; row < this.rows; row++) value[rowVariable[row]] += by * cells[row * columns + column];
    this.work += this.rows;
  }

  /** Swaps the variables of a row and a column. The row's must have been moved to a whole number. */
  pivot(row: number, column: number): void {
    const { cells, columns, scratch: used } = this;
    const base = row * columns;
    const scale = -1 / cells[base + column];
    const entries = this.entries;
    let count = 0;
    cells[base + column] = -1;
    for (let other = 0; other < columns; other++) {
      if (Math.abs(cells[base + other]) < ZERO) cells[base + other] = 0;
      else entries[count] = cells[base + (used[count++] = other)] *= scale;
    }
    for (let other = 0, at = 0; other < this.rows; other++, at += columns) {
      const factor = cells[at + column];
      if (other === row || factor === 0) continue;
      cells[at + column] = 0;
      if (Math.abs(factor) < ZERO) continue;
      for (let index = 0; index < count; index++) cells[at + used[index]] += factor * entries[index];
      this.work += count;
    }
    const leaving = this.rowVariable[row];
    this.value[leaving] = Math.round(this.value[leaving]);
    this.putRow(row, this.columnVariable[column]);
    this.putColumn(column, leaving);
  }

  private addUnit(row: number, unit: number, sign: number): void {
    const { cells, columns } = this;
    const to = row * columns;
    this.value[this.rowVariable[row]] += sign * this.value[unit];
    if (this.columnOf[unit] !== NOWHERE) cells[to + this.columnOf[unit]] += sign;
    if (this.rowOf[unit] === NOWHERE) return;
    const from = this.rowOf[unit] * columns;
    for (let column = 0; column < columns; column++) cells[to + column] += sign * cells[from + column];
    this.work += columns;
  }

  private clear(columns: number, roomForRows: number): void {
    this.rowOf.fill(NOWHERE);
    this.columnOf.fill(NOWHERE);
    this.rows = 0;
    this.columns = columns;
    if (this.cells.length < roomForRows * columns) this.cells = new Float64Array((roomForRows + 8) * columns);
  }

  private putRow(row: number, variable: number): void {
    this.rowVariable[row] = variable;
    this.rowOf[variable] = row;
    this.columnOf[variable] = NOWHERE;
  }

  private putColumn(column: number, variable: number): void {
    this.columnVariable[column] = variable;
    this.columnOf[variable] = column;
    this.rowOf[variable] = NOWHERE;
  }
}
