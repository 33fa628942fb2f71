import { listAt, listCount, sumOf, type Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { noMultipliers, type Multipliers } from '../bounds/multipliers.js';
import { Plane } from '../bounds/plane.js';
import { LowestShare, type Mix } from '../coverage/lowest-share.js';
import { elasticProgram } from '../linear/elastic-program.js';
import { ShareSimplex } from '../linear/share-simplex.js';
import { isFractional } from '../loop/levels.js';
import type { Context, Node, Relaxation, Relaxed } from '../loop/plugin.js';
import { sizeOf } from '../remainder/remainder.js';
import type { Subproblem } from '../remainder/subproblem.js';

const PIVOTS_A_TRIAL = 25;
const PIVOTS_BETWEEN_YIELDS = 100;
/** A long solve is done in turns of this much work, so that its bound is known on the way. */
const MOST_WORK = 2e8;
/** It has another turn if this one took off this share of the surplus. */
const LEAST_GAIN = 0.02;
const NO_BORDERS = { first: new Int32Array(0), second: new Int32Array(0), price: new Float64Array(0) };

/** Where the relaxation of a lowest share stood. */
export interface ShareMultipliers extends Multipliers {
  readonly mix?: Mix;
  /** Of the coverage that `mix` is for. */
  readonly rowOf?: Int32Array;
  /** The solved relaxation of a node that is being branched. */
  readonly rowTrials?: RowTrials;
}

export interface RowTrials {
  /** The units' levels in a row of the coverage, added up, and its weight in the mix of trees. */
  countOf(row: number): number;
  weightOf(row: number): number;
  /** About how far the surplus falls with the row untouched, or touched. */
  trial(row: number, value: number): number;
}

/** Finds the mix of trees, and the prices of their branches, that give the lowest bound on the lowest share. */
export const relaxByShares: Relaxation = (subproblem, node, context) =>
  subproblem.rest.coverage instanceof LowestShare
    ? solve(subproblem, subproblem.rest.coverage, node, context)
    : undefined;

function* solve(subproblem: Subproblem, shares: LowestShare, node: Node, context: Context): Work<Relaxed> {
  const { rest, aim } = subproblem;
  const scale = shares.magnitude || 1;
  const proof = new Lagrangian(subproblem);
  const rows = new Float64Array(listCount(shares.rows));
  const withRows = { ...rest, rows: shares.rows, weight: rows, borders: NO_BORDERS };
  const program = elasticProgram(new Lagrangian({ ...subproblem, rest: withRows }));
  const multipliersOf = (simplex: ShareSimplex): ShareMultipliers => {
    const { mix } = simplex;
    const factor = scale / Math.max(1, sumOf(mix.trees));
    const { demands, money, count } = program.toMultipliers(simplex.duals.map((dual) => factor * dual));
    const plane = Plane.touching(shares.above(mix, rest.units.length), simplex.level.subarray(0, -1));
    return { ...noMultipliers(rest), demands, money, count, plane, mix, rowOf: shares.rowOf };
  };

  const start: ShareMultipliers = node.multipliers ?? noMultipliers(rest);
  const mix =
    start.mix && start.rowOf ? shares.carry(start.mix, start.rowOf) : shares.mixAt(new Uint8Array(rest.units.length));
  const duals = program.toDuals({ ...start, rows, tilts: NO_BORDERS.price }).map((dual) => dual / scale);
  // The proof allows for rounding, so the method goes a little past the floor.
  const floor = (aim.floor / scale) * (1 - 2e-10) - 1e-11;
  const simplex = new ShareSimplex(program, shares, floor);
  simplex.startFrom(mix, duals);
  const before = simplex.value;
  for (
    let left = 10 * simplex.duals.length;
    left > 0 && simplex.work < MOST_WORK && !simplex.solve(PIVOTS_BETWEEN_YIELDS);
  ) {
    left -= PIVOTS_BETWEEN_YIELDS;
    yield;
  }
  const multipliers = multipliersOf(simplex);
  proof.evaluate(multipliers);
  context.work += simplex.work + 10 * sizeOf(rest);

  const isUnfinished = simplex.work >= MOST_WORK && before - simplex.value > LEAST_GAIN * (before - floor);

  let tried: ShareSimplex | undefined;
  const fallAfter = (change: (copy: ShareSimplex) => void): number => {
    change((tried = simplex.copy(tried)));
    tried.solve(PIVOTS_A_TRIAL);
    context.work += tried.work;
    return Math.min(proof.surplus, Math.max(0, scale * (simplex.value - tried.value) || 0));
  };
  const trial = (unit: number, value: number): number => fallAfter((copy) => copy.hold([unit], value));
  const rowTrials: RowTrials = {
    countOf: (row) => simplex.excess[row] + 1,
    weightOf: (row) => scale * simplex.weightOf(row),
    trial: (row, value) => fallAfter((copy) => (value ? copy.demand(row) : copy.hold(listAt(shares.rows, row), 0))),
  };
  function* plunge(): Work<Float64Array> {
    let [deep, spare] = [simplex.copy(), simplex.copy()];
    for (let left = rest.units.length; left > 0 && deep.value >= floor; left--) {
      const level = levelOf(deep);
      const unit = level.reduce((top, each, at) => (isFractional(each) && !(each <= level[top]) ? at : top), -1);
      if (unit < 0) break;
      for (const value of [1, 0]) {
        deep.copy(spare).hold([unit], value);
        spare.solve(PIVOTS_BETWEEN_YIELDS);
        context.work += spare.work;
        yield;
        if (spare.value >= floor) break;
      }
      [deep, spare] = [spare, deep];
    }
    return levelOf(deep);
  }
  return {
    proof,
    multipliers: { ...multipliers, rowTrials } as ShareMultipliers,
    level: levelOf(simplex),
    isUnfinished,
    trial,
    plunge,
  };
}

const levelOf = ({ level }: ShareSimplex): Float64Array =>
  level.slice(0, -1).map((each) => (each > 0 ? Math.min(each, 1) : 0));
