import type { Work } from '@splitdiv/core/internal/util';
import { Lagrangian } from '../bounds/lagrangian.js';
import { noMultipliers } from '../bounds/multipliers.js';
import { elasticProgram } from '../linear/elastic-program.js';
import { Simplex } from '../linear/simplex.js';
import { isFractional } from '../loop/levels.js';
import type { Context, Node, Relaxation, Relaxed } from '../loop/plugin.js';
import { sizeOf, type Remainder } from '../remainder/remainder.js';
import type { Subproblem } from '../remainder/subproblem.js';

const PIVOTS_A_TRIAL = 30;
const PIVOTS_A_PLUNGE_STEP = 200;
/** With longer rows a pivot costs nearly as much as a subgradient step, and does less. */
const MOST_ENTRIES = 1e6;

/** Whether the subproblem is small enough for a dense kernel. Borders fill that up, and need cost to be what is bounded. */
export function suitsSimplex({ borders, rows, weight, demands, units }: Remainder, ofCost: boolean): boolean {
  if (borders.price.length > 0)
    return (
      ofCost && weight.length === 0 && units.length <= 1000 && demands.length <= 600 && borders.price.length <= 5000
    );
  // Few rows of diversity are tight at once, where most demands are.
  const most = ofCost || demands.length > 100 ? 5000 : 20_000;
  return weight.length + demands.length <= most && units.length <= most && rows.items.length <= MOST_ENTRIES;
}

/** Solves the linear relaxation exactly, which ties demand. A vertex also gives the deepest cuts. */
export const relaxBySimplex: Relaxation = (subproblem, node, context) =>
  suitsSimplex(subproblem.rest, subproblem.ofCost) ? solve(subproblem, node, context) : undefined;

/** The fractional unit with the highest level, or -1. */
function likeliest(level: Float64Array): number {
  let best = -1;
  for (let unit = 0; unit < level.length; unit++)
    if (isFractional(level[unit]) && !(level[unit] <= level[best])) best = unit;
  return best;
}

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
  function* plunge(): Work<Float64Array> {
    const diver = new Simplex(program);
    diver.follow(simplex);
    for (
      let unit = likeliest(diver.level), left = diver.level.length;
      unit >= 0 && left-- > 0;
      unit = likeliest(diver.level)
    ) {
      diver.hold(unit, 1);
      const hasStopped = diver.solve(PIVOTS_A_PLUNGE_STEP);
      context.work += diver.takeWork();
      // With a full kernel the method cannot move, and the same unit would come up again.
      if (diver.value < 0 || (hasStopped && isFractional(diver.level[unit]))) break;
      yield;
    }
    return diver.level;
  }
  return { proof, multipliers, level: simplex.level, trial, plunge };
}
