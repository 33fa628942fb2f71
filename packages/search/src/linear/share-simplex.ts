import { FREE, type Fixing } from '@splitdiv/core/internal/problem';
import { listCount, sumOf } from '@splitdiv/core/internal/util';
import type { LowestShare, Mix } from '../coverage/lowest-share.js';
import type { ElasticProgram } from './elastic-program.js';
import { Kernel } from './kernel.js';

const FEASIBLE = 1e-9;
/** Shares must be told apart well within what `optimal` allows. */
const SHARE_FEASIBLE = 1e-11;
const TIE = 1e-14;
const SMALLEST_PIVOT = 1e-9;
const ROWS_MEASURED = 8;
const LARGEST_KERNEL = 500;

/** The `leaving` place of the row that is being mended. */
const ITSELF = -2;

/**
 * The dual simplex method for the highest z that no tree's share is below. Its rows are the program's, which begin with
 * the coverage's, and then one for each tree. Its columns are the units, and then z.
 *
 * No branch has a column. A tree's row counts each of the coverage's rows as 1 + θ × (its units − 1), with θ in `priced`,
 * and so changes when θ does. The whole dual of such a row is θ × W + its entry in `duals`, where W is its weight in
 * the mix of trees, and stays between 0 and W. The kernel is then no larger than for a single tree.
 */
export class ShareSimplex {
  readonly level: Float64Array;
  readonly duals: Float64Array;
  /** By row: how far it is from tight. */
  readonly excess: Float64Array;
  /** The entries visited. */
  work = 0;

  private readonly kernel: Kernel;
  private readonly priced: Float64Array;
  private readonly reduced: Float64Array;
  private readonly held: Fixing;
  /** The trees that have a row. Each other joins once it is the lowest. */
  private live: number[] = [];
  /** By tree: its row. */
  private readonly slopes: Float64Array[] = [];
  /** By row of the coverage: how many live trees have it. */
  private readonly uses: Int32Array;
  private demanded = -1;
  private isInfeasible = false;
  private readonly firstTree: number;
  private readonly z: number;
  private readonly alpha: Float64Array;
  private readonly beta: Float64Array;
  private readonly rates: Float64Array;
  private readonly reach: Float64Array;
  private readonly candidates: Int32Array;

  constructor(
    private readonly program: ElasticProgram,
    private readonly shares: LowestShare,
    /** It stops once `value` is below this. */
    private readonly floor: number,
    /** By tree, once it has been live. Copies share them. */
    private readonly weights: Float64Array[] = [],
    private readonly kept: number[] = [],
  ) {
    this.z = program.profit.length;
    this.firstTree = program.atLeast.length;
    const [columns, rows] = [this.z + 1, this.firstTree + shares.treeCount];
    this.kernel = new Kernel(columns, rows);
    this.duals = new Float64Array(rows);
    this.excess = new Float64Array(rows);
    this.priced = new Float64Array(listCount(shares.rows));
    this.uses = new Int32Array(this.priced.length);
    this.held = new Int8Array(columns).fill(FREE);
    this.level = new Float64Array(columns);
    this.reduced = new Float64Array(columns);
    this.alpha = new Float64Array(columns);
    this.beta = new Float64Array(columns);
    this.rates = new Float64Array(columns);
    this.reach = new Float64Array(columns);
    this.candidates = new Int32Array(columns);
  }

  /** The bound that the duals give. */
  get value(): number {
    const { duals, excess } = this;
    if (this.isInfeasible) return -Infinity;
    let value = this.level[this.z];
    for (let row = this.priced.length; row < duals.length; row++) value += duals[row] * excess[row];
    return this.demanded < 0 ? value : value + duals[this.demanded] * excess[this.demanded];
  }

  get mix(): Mix {
    const { kernel, duals } = this;
    const priced = this.priced.slice();
    for (const row of kernel.rows.subarray(0, kernel.size)) {
      const weight = row < priced.length ? this.weightOf(row) : 0;
      if (weight > 0) priced[row] = Math.max(0, Math.min(1, priced[row] + duals[row] / weight));
    }
    return { trees: duals.slice(this.firstTree), priced };
  }

  /** The weight of one of the coverage's rows in the mix of trees. */
  weightOf(row: number): number {
    let weight = 0;
    for (const tree of this.live) weight += this.duals[this.firstTree + tree] * this.weights[tree][row];
    return weight;
  }

  /** Starts from a mix and the duals of the program's later rows, and guesses the basis. */
  startFrom(mix: Mix, given: Float64Array): void {
    const { program, duals, priced, reduced, rates, kernel, firstTree } = this;
    duals.set(given.subarray(priced.length), priced.length);
    for (let row = 0; row < firstTree; row++) this.excess[row] = -program.atLeast[row];
    for (let row = 0; row < priced.length; row++) {
      const part = mix.priced[row];
      priced[row] = part > 1 - 1e-12 || this.isSingle(row) ? 1 : part > 1e-12 ? part : 0;
    }
    const factors = mix.trees.map((factor) => (factor > 1e-12 ? factor : 0));
    const sum = sumOf(factors);
    factors.forEach((factor, tree) => {
      if (factor === 0) return;
      duals[firstTree + tree] = factor / sum;
      this.revive(tree);
    });
    reduced[this.z] = 1;
    for (let row = priced.length; row < duals.length; row++) this.addRow(reduced, row, duals[row]);
    const tied = [...reduced.keys()].filter((column) => Math.abs(reduced[column]) <= 100 * TIE);
    for (let row = duals.length - 1; row >= 0 && kernel.size < Math.min(tied.length, LARGEST_KERNEL); row--) {
      if (row < priced.length ? priced[row] === 0 || priced[row] === 1 : duals[row] <= TIE) continue;
      this.directAlongRow(row, 1);
      let [best, largest] = [-1, 1e-6];
      for (const column of tied)
        if (kernel.columnPlace[column] < 0 && Math.abs(rates[column]) > largest)
          largest = Math.abs(rates[(best = column)]);
      if (best >= 0) kernel.grow(row, this.alpha, best, this.express(best), rates[best]);
    }
    for (let column = 0; column < reduced.length; column++)
      if (reduced[column] > 0 && kernel.columnPlace[column] < 0) this.moveColumn(column, 1);
    this.restoreTightRows();
  }

  /** A copy, made in an earlier one if that is given. */
  copy(into = new ShareSimplex(this.program, this.shares, this.floor, this.weights, this.kept)): ShareSimplex {
    into.kernel.copyFrom(this.kernel);
    for (const name of ['level', 'duals', 'excess', 'priced', 'reduced', 'held', 'uses'] as const)
      into[name].set(this[name]);
    into.live = [...this.live];
    for (const tree of this.live) (into.slopes[tree] ??= new Float64Array(this.z + 1)).set(this.slopes[tree]);
    into.demanded = -1;
    into.isInfeasible = this.isInfeasible;
    into.work = this.kernel.size ** 2 + this.duals.length;
    return into;
  }

  /** Keeps columns at 0 or 1 from now on. */
  hold(columns: Iterable<number>, at: number): void {
    for (const column of columns) {
      this.held[column] = at;
      if (this.kernel.columnPlace[column] < 0 && this.level[column] !== at) this.moveColumn(column, at);
    }
    this.restoreTightRows();
  }

  /** Demands that one of the coverage's rows is touched. Only `value` tells of the result. */
  demand(row: number): void {
    this.demanded = row;
  }

  /** Pivots until optimal, until `value` is below the floor, or `mostPivots` times. Returns whether it can go no further. */
  solve(mostPivots: number): boolean {
    for (let pivots = 0; pivots < mostPivots; pivots++)
      if (!(this.value >= this.floor) || this.kernel.size > LARGEST_KERNEL || !this.pivot()) return true;
    return false;
  }

  private pivot(): boolean {
    const { kernel, duals, excess, level, alpha, held, priced, uses, firstTree } = this;
    const { size, stride, inverse } = kernel;
    let [row, place, worst, violation] = [-1, -1, 0, 0];
    for (let f = 0; f < size; f++) {
      const column = kernel.columns[f];
      const amount = level[column] - (held[column] === FREE ? Math.max(0, Math.min(1, level[column])) : held[column]);
      // With z held at a limit no tree would have a price, and every step would be a tie.
      if (column === this.z || Math.abs(amount) <= FEASIBLE || amount * amount <= worst) continue;
      let norm = 1;
      for (let t = 0; t < size; t++) norm += inverse[f * stride + t] ** 2;
      if ((amount * amount) / norm > worst) [place, worst, violation] = [f, (amount * amount) / norm, amount];
    }
    for (let at = excess.length - 1, left = ROWS_MEASURED; at >= 0 && left > 0; at--) {
      const amount = excess[at];
      if (amount * amount <= worst || kernel.rowPlace[at] >= 0) continue;
      if (at >= priced.length) {
        if (Math.abs(amount) <= (at < firstTree ? FEASIBLE : SHARE_FEASIBLE) || (amount > 0 && duals[at] <= 0))
          continue;
      } else if (Math.abs(amount) <= FEASIBLE) continue;
      else if (amount > 0 || at !== this.demanded) {
        if (uses[at] === 0 || priced[at] === (amount < 0 ? 1 : 0) || this.isSingle(at)) continue;
      }
      left--;
      this.expressRow(at);
      let norm = 1;
      for (let t = 0; t < size; t++) norm += alpha[t] * alpha[t];
      if ((amount * amount) / norm > worst)
        [row, place, worst, violation] = [at, -1, (amount * amount) / norm, -amount];
    }
    this.work += excess.length + 3 * level.length + 4 * size * size;
    if (worst === 0) return this.reviveLowest();

    const sign = Math.sign(violation);
    if (row >= 0) {
      this.directAlongRow(row, sign);
    } else {
      for (let t = 0; t < size; t++) alpha[t] = -inverse[place * stride + t];
      this.rates.fill(0);
      this.addTightRows(sign);
    }
    this.advance(row, place, sign, Math.abs(violation));
    for (const tree of this.live)
      if (kernel.rowPlace[firstTree + tree] < 0 && duals[firstTree + tree] <= 0 && excess[firstTree + tree] >= 0)
        this.retire(tree);
    this.restoreTightRows();
    return true;
  }

  /** Returns whether a tree without a row lay below z. */
  private reviveLowest(): boolean {
    const shares = this.shares.sharesAt(this.excess, 1);
    this.work += this.shares.branchCount;
    for (const tree of this.live) shares[tree] = Infinity;
    let lowest = 0;
    for (let tree = 1; tree < shares.length; tree++) if (shares[tree] < shares[lowest]) lowest = tree;
    if (!(shares[lowest] < this.level[this.z] - 2 * SHARE_FEASIBLE)) return false;
    const { priced, uses, excess } = this;
    for (let row = 0; row < priced.length; row++)
      if (uses[row] === 0 && !this.isSingle(row)) priced[row] = excess[row] < -FEASIBLE ? 1 : 0;
    this.revive(lowest);
    return true;
  }

  private revive(tree: number): void {
    const { priced, uses, excess, z } = this;
    if (!this.weights[tree])
      this.kept[tree] = this.shares.addWeights(tree, (this.weights[tree] = new Float64Array(priced.length)));
    const weights = this.weights[tree];
    const slopes = (this.slopes[tree] ??= new Float64Array(z + 1)).fill(0);
    let share = this.kept[tree];
    for (let row = 0; row < weights.length; row++) {
      if (weights[row] === 0) continue;
      uses[row]++;
      share += weights[row] * (1 + priced[row] * excess[row]);
      this.addRow(slopes, row, weights[row] * priced[row]);
    }
    slopes[z] = -1;
    excess[this.firstTree + tree] = share - this.level[z];
    this.live.push(tree);
    this.work += 2 * weights.length;
  }

  private retire(tree: number): void {
    const weights = this.weights[tree];
    for (let row = 0; row < weights.length; row++) if (weights[row] !== 0) this.uses[row]--;
    this.excess[this.firstTree + tree] = this.duals[this.firstTree + tree] = 0;
    this.live = this.live.filter((other) => other !== tree);
  }

  /** Moves the duals while the bound falls, flipping the columns passed, and changes the basis where that ends. */
  private advance(row: number, place: number, sign: number, violation: number): void {
    const { kernel, duals, alpha, rates, reduced, level, candidates, reach, held } = this;
    const { limit, leaving, isFull } = this.firstLimit(row, sign);
    let count = 0;
    for (let column = 0; column < rates.length; column++) {
      const towards = level[column] > 0.5 ? -rates[column] : rates[column];
      if (towards < SMALLEST_PIVOT || kernel.columnPlace[column] >= 0 || held[column] !== FREE) continue;
      // Among near ties, the largest pivot comes first.
      const distance = (Math.max(0, level[column] > 0.5 ? reduced[column] : -reduced[column]) + TIE) / towards;
      if (distance > limit + TIE / towards) continue;
      candidates[count] = column;
      reach[count++] = distance;
    }
    let [slope, step, entering] = [violation, 0, -1];
    while (count > 0 && entering < 0) {
      let nearest = 0;
      for (let at = 1; at < count; at++) if (reach[at] < reach[nearest]) nearest = at;
      const column = candidates[nearest];
      step = Math.max(step, reach[nearest] - TIE / Math.abs(rates[column]));
      candidates[nearest] = candidates[--count];
      reach[nearest] = reach[count];
      slope -= Math.abs(rates[column]);
      if (slope > FEASIBLE) this.moveColumn(column, level[column] > 0.5 ? 0 : 1);
      else entering = column;
    }
    // With nothing in the way the program is infeasible, and any step that makes the bound negative shows it.
    if (entering < 0) step = limit < Infinity ? Math.max(limit, step) : step + (Math.abs(this.value) + 1) / slope;

    for (let column = 0; column < rates.length; column++) reduced[column] += step * rates[column];
    for (let t = 0; t < kernel.size; t++) duals[kernel.rows[t]] -= step * sign * alpha[t];
    if (row >= 0) duals[row] += step * sign;
    if (entering < 0 && limit === Infinity) {
      this.isInfeasible = true;
      return;
    }
    if (entering < 0) {
      const gone = leaving === ITSELF ? row : kernel.rows[leaving];
      duals[gone] = 0;
      if (gone < this.priced.length && this.reprice(gone, Number(isFull)) && row >= 0 && gone !== row)
        this.expressRow(row);
    }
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

  /** How long a step can be before a dual leaves its range, whose dual that is, and whether it reaches the top. */
  private firstLimit(row: number, sign: number): { limit: number; leaving: number; isFull: boolean } {
    const { kernel, alpha, duals, priced, firstTree, live } = this;
    const changes = live.map((tree) => {
      const place = kernel.rowPlace[firstTree + tree];
      return place >= 0 ? -sign * alpha[place] : firstTree + tree === row ? sign : 0;
    });
    let [limit, leaving, isFull, pivot] = [Infinity, -1, false, 0];
    const consider = (place: number, room: number, fall: number, isTop: boolean): void => {
      if (fall < SMALLEST_PIVOT) return;
      const distance = Math.max(0, room) / fall;
      if (distance < limit - TIE / fall || (distance < limit + TIE / fall && fall > pivot))
        [limit, leaving, isFull, pivot] = [distance, place, isTop, fall];
    };
    for (let t = row < 0 ? 0 : -1; t < kernel.size; t++) {
      const place = t < 0 ? ITSELF : t;
      const own = t < 0 ? row : kernel.rows[t];
      const change = t < 0 ? sign : -sign * alpha[t];
      let weight = 0;
      let growth = 0;
      for (let at = 0; own < priced.length && at < live.length; at++) {
        const part = this.weights[live[at]][own];
        weight += part * duals[firstTree + live[at]];
        growth += part * changes[at];
      }
      const part = own < priced.length ? priced[own] : 0;
      consider(place, duals[own] + part * weight, -change - part * growth, false);
      if (own < priced.length && own !== this.demanded)
        consider(place, (1 - part) * weight - duals[own], change - (1 - part) * growth, true);
    }
    this.work += kernel.size * live.length;
    return { limit, leaving, isFull };
  }

  /** Sets a row's θ, which adds a multiple of it to each tree's row. Outside the kernel, `alpha` must express it. */
  private reprice(row: number, to: number): boolean {
    const { kernel, alpha, beta, excess, firstTree } = this;
    const { size, stride, inverse, rowPlace } = kernel;
    const change = to - this.priced[row];
    if (change === 0) return false;
    this.priced[row] = to;
    beta.fill(0, 0, size);
    for (const tree of this.live) {
      const added = change * this.weights[tree][row];
      if (added === 0) continue;
      this.addRow(this.slopes[tree], row, added);
      excess[firstTree + tree] += added * excess[row];
      const t = rowPlace[firstTree + tree];
      if (t >= 0) for (let f = 0; f < size; f++) beta[f] += inverse[f * stride + t] * added;
    }
    if (rowPlace[row] >= 0) {
      for (let f = 0; f < size; f++) inverse[f * stride + rowPlace[row]] -= beta[f];
      return true;
    }
    // The formula of Sherman and Morrison.
    let divisor = 1;
    for (const tree of this.live)
      if (rowPlace[firstTree + tree] >= 0)
        divisor += change * this.weights[tree][row] * alpha[rowPlace[firstTree + tree]];
    for (let f = 0; f < size; f++) {
      const factor = beta[f] / divisor;
      if (factor !== 0) for (let t = 0; t < size; t++) inverse[f * stride + t] -= factor * alpha[t];
    }
    return true;
  }

  /** A row of one unit is touched just as far as that is chosen. */
  private isSingle(row: number): boolean {
    const { start } = this.program.rows;
    return start[row + 1] - start[row] === 1;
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
    const { alpha } = this;
    const { size, stride, inverse, columns, columnPlace } = this.kernel;
    const { start, items, values } = this.program.rows;
    const slopes = row < this.firstTree ? undefined : this.slopes[row - this.firstTree];
    alpha.fill(0, 0, size);
    for (let at = slopes ? 0 : start[row], end = slopes ? size : start[row + 1]; at < end; at++) {
      const f = slopes ? at : columnPlace[items[at]];
      if (f < 0) continue;
      const coefficient = slopes ? slopes[columns[f]] : values[at];
      for (let t = 0, from = f * stride; t < size; t++) alpha[t] += coefficient * inverse[from++];
    }
  }

  private addTightRows(sign: number): void {
    const { alpha, kernel } = this;
    for (let t = 0; t < kernel.size; t++) {
      if (Math.abs(alpha[t]) > TIE) this.addRow(this.rates, kernel.rows[t], -sign * alpha[t]);
      else alpha[t] = 0;
    }
  }

  /** A column in terms of the kernel's columns. */
  private express(column: number): Float64Array {
    const { beta } = this;
    const { size, rowPlace } = this.kernel;
    const { start, items, values } = this.program.columns;
    beta.fill(0, 0, size);
    const add = (t: number, coefficient: number): void => this.kernel.addForRow(beta, t, coefficient);
    if (column < this.z)
      for (let at = start[column]; at < start[column + 1]; at++)
        if (rowPlace[items[at]] >= 0) add(rowPlace[items[at]], values[at]);
    for (const tree of this.live)
      if (rowPlace[this.firstTree + tree] >= 0) add(rowPlace[this.firstTree + tree], this.slopes[tree][column]);
    return beta;
  }

  /** Moves the kernel's columns so that each tight row holds exactly, which also clears rounding errors. */
  private restoreTightRows(): void {
    const { beta, excess, level } = this;
    const { size, columns } = this.kernel;
    this.kernel.movesToClear(beta, excess, TIE);
    for (let f = 0; f < size; f++)
      if (Math.abs(beta[f]) > 1e-13) this.moveColumn(columns[f], level[columns[f]] + beta[f]);
  }

  private moveColumn(column: number, to: number): void {
    const { start, items, values } = this.program.columns;
    const { excess, live, slopes, firstTree } = this;
    const change = to - this.level[column];
    this.level[column] = to;
    for (let at = 0; at < live.length; at++) excess[firstTree + live[at]] += change * slopes[live[at]][column];
    if (column === this.z) return;
    for (let at = start[column], end = start[column + 1]; at < end; at++) excess[items[at]] += change * values[at];
    this.work += start[column + 1] - start[column] + live.length;
  }

  private addRow(target: Float64Array, row: number, factor: number): void {
    if (factor === 0) return;
    if (row >= this.firstTree) {
      const slopes = this.slopes[row - this.firstTree];
      for (let column = 0; column < slopes.length; column++) target[column] += factor * slopes[column];
      this.work += slopes.length;
      return;
    }
    const { start, items, values } = this.program.rows;
    for (let at = start[row], end = start[row + 1]; at < end; at++) target[items[at]] += factor * values[at];
    this.work += start[row + 1] - start[row];
  }
}
