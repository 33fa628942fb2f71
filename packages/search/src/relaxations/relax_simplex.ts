import type { Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { noMultipliers } from '../bounds/multipliers.js';
import { elasticProgram } from '../linear/elastic-program.js';
import { Simplex } from '../linear/simplex.js';
import type { Context, Node, Relaxation, Relaxed } from '../loop/plugin.js';
import { sizeOf, type Remainder } from '../remainder/remainder.js';
import type { Subproblem } from '../remainder/subproblem.js';

const PIVOTS_A_TRIAL = 30;

/** Whether the subproblem is small enough for a dense kernel. Borders fill that up, and need cost to be what is bounded. */
export const suitsSimplex = ({ borders, weight, demands, units }: Remainder, ofCost: boolean): boolean =>
  borders.price.length === 0
    ? weight.length + demands.length <= 5000 && units.length <= 5000
    : ofCost && weight.length === 0 && units.length <= 1000 && demands.length <= 600 && borders.price.length <= 5000;

/** Solves the linear relaxation exactly, which ties demand. A vertex also gives the deepest cuts. */
export const relaxBySimplex: Relaxation = (subproblem, node, context) =>
  suitsSimplex(subproblem.rest, subproblem.ofCost) ? solve(subproblem, node, context) : undefined;

function* solve(subproblem: Subproblem, node: Node, context: Context): Work<Relaxed> {
  const proof = new Lagrangian(subproblem);
  const program = elasticProgram(proof);
  const simplex = new Simplex(program);
  simplex.startFrom(program.toDuals(node.multipliers ?? noMultipliers(subproblem.rest)));
  yield* simplex.optimise();
  const multipliers = program.toMultipliers(simplex.duals);
  proof.evaluate(multipliers);
  context.work += simplex.takeWork() + 10 * sizeOf(subproblem.rest);

  let tried: Simplex | undefined;
  const trial = (unit: number, value: number): number => {
    tried ??= new Simplex(program);
    tried.follow(simplex);
    tried.hold(unit, value);
    tried.solve(PIVOTS_A_TRIAL);
    if (tried.value < 0) proof.evaluate(program.toMultipliers(tried.duals));
    context.work += tried.takeWork();
    return tried.value < 0 ? proof.surplus : Math.max(0, simplex.value - tried.value);
  };
  return { proof, multipliers, level: simplex.level, trial };
}
