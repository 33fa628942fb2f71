import { listCount, sumOf } from '@splitdiv/core/internal/util';
import type { LowestShare, Mix } from '../coverage/lowest-share.js';
import { DualSimplex, FEASIBLE, LARGEST_KERNEL, ROWS_MEASURED } from './dual-simplex.js';
import type { ElasticProgram } from './elastic-program.js';

/** Shares must be told apart well within what `optimal` allows. */
const SHARE_FEASIBLE = 1e-11;
const TIE = 1e-14;
const TOLERANCES = { smallestPivot: 1e-9, negligible: TIE };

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
export class ShareSimplex extends DualSimplex {
  private readonly priced: Float64Array;
  /** The trees that have a row. Each other joins once it is the lowest. */
  private live: number[] = [];
  /** By tree: its row. */
  private readonly slopes: Float64Array[] = [];
  /** By row of the coverage: how many live trees have it. */
  private readonly uses: Int32Array;
  private demanded = -1;
  private isInfeasible = false;
  private readonly firstTree: number;
  /** Held at a limit, it would leave no tree a price, and every step would be a tie. */
  private readonly z: number;

  constructor(
    program: ElasticProgram,
    private readonly shares: LowestShare,
    /** It stops once `value` is below this. */
    private readonly floor: number,
    /** By tree, once it has been live. Copies share them. */
    private readonly weights: Float64Array[] = [],
    private readonly kept: number[] = [],
  ) {
    super(program, program.profit.length + 1, program.atLeast.length + shares.treeCount, TOLERANCES);
    this.tie = TIE;
    this.z = program.profit.length;
    this.firstTree = program.atLeast.length;
    this.priced = new Float64Array(listCount(shares.rows));
    this.uses = new Int32Array(this.priced.length);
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
    const { program, duals, priced, reduced, kernel, firstTree } = this;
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
    const inside: number[] = [];
    for (let row = duals.length - 1; row >= 0; row--)
      if (row < priced.length ? priced[row] > 0 && priced[row] < 1 : duals[row] > TIE) inside.push(row);
    this.guessBasis(inside, 1e-6);
    for (let column = 0; column < reduced.length; column++)
      if (reduced[column] > 0 && kernel.columnPlace[column] < 0) this.moveColumn(column, 1);
    this.restoreTightRows();
  }

  /** A copy, made in an earlier one if that is given. */
  copy(into = new ShareSimplex(this.program, this.shares, this.floor, this.weights, this.kept)): ShareSimplex {
    into.copyFrom(this);
    into.priced.set(this.priced);
    into.uses.set(this.uses);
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
    const { kernel, duals, excess, priced, uses, firstTree, fault } = this;
    fault.score = 0;
    this.weighColumns();
    for (let at = excess.length - 1, left = ROWS_MEASURED; at >= 0 && left > 0; at--) {
      const amount = excess[at];
      if (amount * amount <= fault.score || kernel.rowPlace[at] >= 0) continue;
      if (at >= priced.length) {
        if (Math.abs(amount) <= (at < firstTree ? FEASIBLE : SHARE_FEASIBLE) || (amount > 0 && duals[at] <= 0))
          continue;
      } else if (Math.abs(amount) <= FEASIBLE) continue;
      else if (amount > 0 || at !== this.demanded) {
        if (uses[at] === 0 || priced[at] === (amount < 0 ? 1 : 0) || this.isSingle(at)) continue;
      }
      left--;
      this.weighRow(at);
    }
    this.work += excess.length + 3 * this.level.length + 4 * kernel.size * kernel.size;
    if (fault.score === 0) return this.reviveLowest();
    this.advance(fault.row, this.direct());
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

  /** Moves the duals while the bound falls, and changes the basis where that ends. */
  private advance(row: number, sign: number): void {
    const { kernel, duals } = this;
    const { limit, leaving, isFull } = this.firstLimit(row, sign);
    const { entering, length, slope } = this.passColumns(limit);
    // With nothing in the way the program is infeasible, and any step that makes the bound negative shows it.
    if (entering >= 0) this.moveDuals(length, sign);
    else this.moveDuals(limit < Infinity ? Math.max(limit, length) : length + (Math.abs(this.value) + 1) / slope, sign);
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
    this.changeBasis(sign, entering, leaving);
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
      if (fall < TOLERANCES.smallestPivot) return;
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
      if (t >= 0) kernel.addForRow(beta, t, added);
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

  protected override expressRow(row: number): void {
    if (row < this.firstTree) return super.expressRow(row);
    const { alpha, kernel } = this;
    const slopes = this.slopes[row - this.firstTree];
    alpha.fill(0, 0, kernel.size);
    for (let f = 0; f < kernel.size; f++) kernel.addForColumn(alpha, f, slopes[kernel.columns[f]]);
  }

  protected override express(column: number): Float64Array {
    const beta = super.express(column);
    for (const tree of this.live) {
      const t = this.kernel.rowPlace[this.firstTree + tree];
      if (t >= 0) this.kernel.addForRow(beta, t, this.slopes[tree][column]);
    }
    return beta;
  }

  protected override moveColumn(column: number, to: number): void {
    const { excess, live, slopes, firstTree } = this;
    const change = to - this.level[column];
    for (let at = 0; at < live.length; at++) excess[firstTree + live[at]] += change * slopes[live[at]][column];
    if (column === this.z) return void (this.level[column] = to);
    super.moveColumn(column, to);
    this.work += live.length;
  }

  protected override addRow(target: Float64Array, row: number, factor: number): void {
    if (row < this.firstTree || factor === 0) return super.addRow(target, row, factor);
    const slopes = this.slopes[row - this.firstTree];
    for (let column = 0; column < slopes.length; column++) target[column] += factor * slopes[column];
    this.work += slopes.length;
  }
}
