const ZERO = 1e-14;

/**
 * The inverse of the square matrix that the tight rows and the fractional columns of a basis form. It is dense, and
 * small, because most rows of a covering problem are slack and most units are at 0 or 1.
 */
export class Kernel {
  size = 0;
  /** The column at each place, and the row. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  /** Each column's place and each row's; -1 outside the kernel. */
  readonly columnPlace: Int32Array;
  readonly rowPlace: Int32Array;
  /** Entry (column place, row place) is at `column place × stride + row place`. */
  inverse = new Float64Array(32 * 32);
  stride = 32;
  /** The line that is being added to the others, without its zeros. Borders leave it mostly zeros. */
  private readonly places: Int32Array;
  private readonly entries: Float64Array;
  private count = 0;

  constructor(columnCount: number, rowCount: number) {
    this.places = new Int32Array(columnCount);
    this.entries = new Float64Array(columnCount);
    this.columns = new Int32Array(columnCount);
    this.rows = new Int32Array(columnCount);
    this.columnPlace = new Int32Array(columnCount).fill(-1);
    this.rowPlace = new Int32Array(rowCount).fill(-1);
  }

  copyFrom(other: Kernel): void {
    this.size = other.size;
    this.columns.set(other.columns);
    this.rows.set(other.rows);
    this.columnPlace.set(other.columnPlace);
    this.rowPlace.set(other.rowPlace);
    if (this.stride !== other.stride) this.inverse = new Float64Array(other.inverse.length);
    this.stride = other.stride;
    this.inverse.set(other.inverse.subarray(0, other.size * other.stride));
  }

  /** Adds to `beta` a multiple of the tight row at place `t`, in terms of the fractional columns. */
  addForRow(beta: Float64Array, t: number, factor: number): void {
    const { inverse, stride, size } = this;
    for (let f = 0; f < size; f++) beta[f] += inverse[f * stride + t] * factor;
  }

  /** Adds to `alpha` a multiple of the fractional column at place `f`, in terms of the tight rows. */
  addForColumn(alpha: Float64Array, f: number, factor: number): void {
    const { inverse, size } = this;
    for (let t = 0, from = f * this.stride; t < size; t++) alpha[t] += factor * inverse[from++];
  }

  /** `alpha` is the row in terms of the tight rows, `beta` the column in terms of the fractional columns. */
  grow(row: number, alpha: Float64Array, column: number, beta: Float64Array, pivot: number): void {
    if (this.size === this.stride) this.widen();
    const { inverse, stride, size } = this;
    this.gather(alpha, 0);
    for (let f = 0; f < size; f++) {
      const factor = beta[f] / pivot;
      this.addTo(f, factor);
      inverse[f * stride + size] = -factor;
      inverse[size * stride + f] = -alpha[f] / pivot;
    }
    inverse[size * stride + size] = 1 / pivot;
    this.rowPlace[(this.rows[size] = row)] = this.columnPlace[(this.columns[size] = column)] = this.size++;
  }

  swapRow(place: number, row: number, alpha: Float64Array): void {
    const { inverse, stride, size } = this;
    this.gather(alpha, 0);
    for (let f = 0; f < size; f++) {
      const factor = inverse[f * stride + place] / alpha[place];
      this.addTo(f, -factor);
      inverse[f * stride + place] = factor;
    }
    this.rowPlace[this.rows[place]] = -1;
    this.rowPlace[(this.rows[place] = row)] = place;
  }

  swapColumn(place: number, column: number, beta: Float64Array): void {
    const { inverse, stride, size } = this;
    for (let t = 0; t < size; t++) inverse[place * stride + t] /= beta[place];
    this.gather(inverse, place * stride);
    for (let f = 0; f < size; f++) if (f !== place) this.addTo(f, -beta[f]);
    this.columnPlace[this.columns[place]] = -1;
    this.columnPlace[(this.columns[place] = column)] = place;
  }

  shrink(columnPlace: number, rowPlace: number): void {
    const { inverse, stride, columns, rows } = this;
    const pivot = inverse[columnPlace * stride + rowPlace];
    this.gather(inverse, columnPlace * stride);
    for (let f = 0; f < this.size; f++) if (f !== columnPlace) this.addTo(f, -inverse[f * stride + rowPlace] / pivot);
    const last = --this.size;
    inverse.copyWithin(columnPlace * stride, last * stride, last * stride + last + 1);
    for (let f = 0; f < last; f++) inverse[f * stride + rowPlace] = inverse[f * stride + last];
    const [column, row] = [columns[columnPlace], rows[rowPlace]];
    this.columnPlace[(columns[columnPlace] = columns[last])] = columnPlace;
    this.rowPlace[(rows[rowPlace] = rows[last])] = rowPlace;
    this.columnPlace[column] = this.rowPlace[row] = -1;
  }

  private gather(source: Float64Array, from: number): void {
    const { places, entries, size } = this;
    let count = 0;
    for (let t = 0; t < size; t++) {
      if (Math.abs(source[from + t]) < ZERO) continue;
      places[count] = t;
      entries[count++] = source[from + t];
    }
    this.count = count;
  }

  private addTo(line: number, factor: number): void {
    if (Math.abs(factor) < ZERO) return;
    const { inverse, places, entries, count } = this;
    for (let at = 0, base = line * this.stride; at < count; at++) inverse[base + places[at]] += factor * entries[at];
  }

  private widen(): void {
    const { inverse, stride } = this;
    this.stride *= 2;
    this.inverse = new Float64Array(this.stride * this.stride);
    for (let f = 0; f < stride; f++) this.inverse.set(inverse.subarray(f * stride, (f + 1) * stride), f * this.stride);
  }
}
