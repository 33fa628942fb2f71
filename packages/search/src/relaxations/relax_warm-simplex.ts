import { FREE } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { noMultipliers } from '../bounds/multipliers.js';
import { elasticProgram, type ElasticProgram } from '../linear/elastic-program.js';
import { Simplex } from '../linear/simplex.js';
import type { Context, Node, Relaxation, Relaxed } from '../loop/plugin.js';
import { sizeOf, undecided } from '../remainder/remainder.js';
import { ANY_COUNT, type Subproblem } from '../remainder/subproblem.js';
import { suitsSimplex } from './relax_simplex.js';

/** A branch is solved this far past the point that closes it, so that its pseudo-costs tell such branches apart. */
const OVERSHOOT = 1.2;
const PIVOTS_A_TRIAL = 100;

/**
 * Bounds cost on one linear program for a whole depth-first search, each node going on from its parent's basis.
 * A node then takes a few pivots, where reducing it and solving it afresh takes many times as long.
 */
export function relaxByWarmSimplex(): Relaxation {
  let search: WarmSearch | undefined;
  return (subproblem, node, context) => {
    if (!subproblem.ofCost || !suitsSimplex(subproblem.rest, true)) return undefined;
    search ??= new WarmSearch({ ...subproblem, counts: ANY_COUNT }, context);
    return search.solve(node, subproblem.aim.ceiling);
  };
}

class WarmSearch {
  private readonly proof: Lagrangian;
  private readonly program: ElasticProgram;
  /** By depth: the nodes on the way to the present one. */
  private readonly path: Simplex[] = [];

  constructor(
    subproblem: Subproblem,
    private readonly context: Context,
  ) {
    this.proof = new Lagrangian(subproblem);
    this.program = elasticProgram(this.proof);
  }

  *solve(node: Node, ceiling: number): Work<Relaxed> {
    const { proof, program, context, path } = this;
    const { rest, depth, branch, decided = undecided(rest) } = node;
    const room = ceiling - node.bound;
    const start = node.multipliers ?? noMultipliers(rest);
    let multipliers = start;
    // A branch cannot be cheaper than its parent. Where it seems so, rounding has spoilt the basis, so it starts afresh.
    for (const isFresh of depth === 0 ? [true] : [false, true]) {
      const simplex = isFresh ? (path[depth] = new Simplex(program)) : this.following(depth - 1, room);
      if (isFresh) simplex.startFrom(program.toDuals(start));
      for (let unit = 0; unit < decided.length; unit++) if (decided[unit] !== FREE) simplex.hold(unit, decided[unit]);
      yield* simplex.optimise();
      multipliers = program.toMultipliers(simplex.duals);
      proof.hold(decided, ceiling);
      proof.evaluate(multipliers);
      context.work += simplex.takeWork() + sizeOf(rest);
      if (proof.leastCost >= node.bound - room / 100) break;
    }
    if (branch) {
      const fall = Math.min(proof.leastCost - node.bound, OVERSHOOT * room);
      context.history.record(rest.units[branch.unit], branch.value, path[depth - 1].level[branch.unit], fall);
    }
    return { proof, multipliers, level: path[depth].level, trial: (unit, value) => this.try(depth, unit, value) };
  }

  private try(depth: number, unit: number, value: number): number {
    const { surplus } = this.proof;
    const simplex = this.following(depth, surplus);
    simplex.hold(unit, value);
    simplex.solve(PIVOTS_A_TRIAL);
    this.context.work += simplex.takeWork();
    return OVERSHOOT * surplus - Math.max(0, simplex.value);
  }

  private following(depth: number, room: number): Simplex {
    const simplex = (this.path[depth + 1] ??= new Simplex(this.program));
    simplex.follow(this.path[depth]);
    simplex.value = OVERSHOOT * room;
    return simplex;
  }
}
