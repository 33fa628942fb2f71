import type { Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { estimateRelaxation, multipliersOf } from '../linear/primal-dual.js';
import type { Context, Node, Relaxed } from '../loop/plugin.js';
import { byUnit, passSize } from '../remainder/by-unit.js';
import type { Subproblem } from '../remainder/subproblem.js';

const PASSES = 1000;

/** First-order steps, for a subproblem that has only targets to meet, however large. */
export function* relaxByPrimalDual(subproblem: Subproblem, node: Node, context: Context): Work<Relaxed> {
  const { rest } = subproblem;
  const proof = new Lagrangian(subproblem);
  if (node.multipliers) proof.evaluate(node.multipliers);
  if (node.multipliers && node.level) return { proof, multipliers: node.multipliers, level: node.level };
  const layout = byUnit(rest);
  const estimate = yield* estimateRelaxation(layout, PASSES * passSize(layout));
  const multipliers = multipliersOf(rest, layout, estimate);
  proof.evaluate(multipliers);
  context.work += estimate.work;
  return { proof, multipliers, level: estimate.taken };
}
