import { FREE } from '@splitdiv/core/internal/problem';
import type { Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import type { Multipliers } from '../bounds/multipliers.js';
import { Subgradient } from '../linear/subgradient.js';
import { sizeOf } from '../remainder/remainder.js';
import type { Subproblem } from '../remainder/subproblem.js';
import type { Bounded, NodeSolver } from './node-solver.js';

const STEPS_A_TURN = 40;

/** A node is branched once its bound, falling as in the last turn, would not close it in this many more. */
const TURNS_TO_CLOSE = 3;

/** Bounds a node by subgradient steps, for as long as they promise to close it, and branches on its likeliest unit. */
export class SubgradientNodes implements NodeSolver {
  work = 0;

  *solve(subproblem: Subproblem, start: Multipliers | undefined): Work<Bounded> {
    const bound = new Lagrangian(subproblem);
    const method = new Subgradient(bound, start);
    const size = sizeOf(subproblem.core);
    let earlier = Infinity;
    for (let step = 1; bound.surplus >= 0 && method.pace > 1e-3 && step <= 20 * STEPS_A_TURN; step++) {
      method.step();
      this.work += size;
      if (size > 1e5) yield;
      if (step % STEPS_A_TURN !== 0) continue;
      if ((earlier - bound.surplus) * TURNS_TO_CLOSE < bound.surplus) break;
      earlier = bound.surplus;
    }
    const { level } = method;
    const branchingUnit = (): number => {
      const decided = bound.decisions();
      return level.reduce(
        (best, each, unit) => (decided?.[unit] === FREE && (best < 0 || each > level[best]) ? unit : best),
        -1,
      );
    };
    return { bound, multipliers: method.best, level, branchingUnit };
  }
}
