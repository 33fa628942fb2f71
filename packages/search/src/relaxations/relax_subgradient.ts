import type { Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { Subgradient } from '../linear/subgradient.js';
import type { Context, Node, Relaxed } from '../loop/plugin.js';
import { sizeOf } from '../remainder/remainder.js';
import type { Subproblem } from '../remainder/subproblem.js';

const STEPS_A_TURN = 40;

/** A node is branched once its bound, falling as in the last turn, would not close it in this many more. */
const TURNS_TO_CLOSE = 3;

/** Takes subgradient steps for as long as they promise to close the node. It suits any subproblem. */
export function* relaxBySubgradient(subproblem: Subproblem, node: Node, context: Context): Work<Relaxed> {
  const proof = new Lagrangian(subproblem);
  const method = new Subgradient(proof, node.multipliers);
  const size = sizeOf(subproblem.rest);
  let earlier = Infinity;
  for (let step = 1; proof.surplus >= 0 && method.pace > 1e-3 && step <= 20 * STEPS_A_TURN; step++) {
    method.step();
    context.work += size;
    if (size > 1e5) yield;
    if (step % STEPS_A_TURN !== 0) continue;
    if ((earlier - proof.surplus) * TURNS_TO_CLOSE < proof.surplus) break;
    earlier = proof.surplus;
  }
  return { proof, multipliers: method.best, level: method.level };
}
