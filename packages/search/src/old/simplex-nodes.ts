import type { Problem } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { noMultipliers, type Multipliers } from '../bounds/multipliers.js';
import { elasticProgram, type ElasticProgram } from '../linear/elastic-program.js';
import { Simplex } from '../linear/simplex.js';
import { sizeOf } from '../remainder/remainder.js';
import type { Subproblem } from '../remainder/subproblem.js';
import { findCuts, withCuts } from './cuts.js';
import type { Bounded, NodeSolver } from './node-solver.js';
import { StrongBranching } from './strong-branching.js';

const PIVOTS_BETWEEN_YIELDS = 200;

/** Cuts pay at the root, and in small cores, where ties blind branching. In between, a branch gains more for its time. */
const CUT_ROUNDS = 4;
const MOST_UNITS_FOR_CUTS = 80;

/** Bounds a node by the simplex method and rounds of cuts, and branches where trials lower the bound most. */
export class SimplexNodes implements NodeSolver {
  work = 0;
  private isFirst = true;
  private readonly branching: StrongBranching;

  constructor(private readonly problem: Problem) {
    this.branching = new StrongBranching(problem.units.length);
  }

  *solve(given: Subproblem, start: Multipliers | undefined): Work<Bounded> {
    let subproblem = given;
    let multipliers = start ?? noMultipliers(given.core);
    const rounds = this.isFirst || given.core.units.length <= MOST_UNITS_FOR_CUTS ? CUT_ROUNDS : 0;
    this.isFirst = false;
    for (let round = 0; ; round++) {
      const bound = new Lagrangian(subproblem);
      const program = elasticProgram(bound);
      const simplex = yield* this.optimise(program, multipliers);
      multipliers = program.toMultipliers(simplex.duals);
      bound.evaluate(multipliers);
      this.work += simplex.work + 10 * sizeOf(subproblem.core);
      const cuts = bound.surplus >= 0 && round < rounds ? findCuts(this.problem, subproblem.core, simplex.level) : [];
      if (cuts.length === 0) {
        const branchingUnit = (): number => {
          const trial = new Simplex(program);
          const unit = this.branching.choose(bound, program, simplex, trial);
          this.work += trial.work;
          return unit;
        };
        return { bound, multipliers, level: simplex.level, branchingUnit };
      }
      const next = withCuts(subproblem.core, multipliers, cuts);
      subproblem = { ...subproblem, core: next.core };
      multipliers = next.multipliers;
    }
  }

  private *optimise(program: ElasticProgram, start: Multipliers): Work<Simplex> {
    const simplex = new Simplex(program);
    simplex.startFrom(program.toDuals(start));
    for (let left = 10 * program.cap.length; left > 0 && simplex.value >= 0; left -= PIVOTS_BETWEEN_YIELDS) {
      if (simplex.solve(PIVOTS_BETWEEN_YIELDS)) break;
      yield;
    }
    return simplex;
  }
}
