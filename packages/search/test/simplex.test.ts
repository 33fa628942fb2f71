import { expect, it } from 'vitest';
import { seededRandom } from '../../core/dist/util/random.js';
import { completed } from '../../core/dist/util/work.js';
import { range } from '../../core/test/support/random-diversity.js';
import { Lagrangian } from '../dist/bounds/lagrangian.js';
import { noMultipliers } from '../dist/bounds/multipliers.js';
import { elasticProgram } from '../dist/linear/elastic-program.js';
import { Simplex } from '../dist/linear/simplex.js';
import { targetRemainder } from '../dist/remainder/open-remainder.js';
import { ANY_COUNT } from '../dist/remainder/subproblem.js';
import { inHighs } from './highs-program.js';

const CEILING = 1000;

/** A square grid with random costs and targets. */
function grid(seed: number) {
  const random = seededRandom(seed);
  const side = 3 + (seed % 6);
  const units = range(side * side);
  const pairs = units
    .flatMap((unit) => [[unit, unit + side], ...(unit % side > 0 ? [[unit, unit - 1]] : [])])
    .filter(([, other]) => other < units.length);
  const boundary = {
    exposed: new Float64Array(units.length),
    first: Int32Array.from(pairs, ([unit]) => unit),
    second: Int32Array.from(pairs, ([, other]) => other),
    length: Float64Array.from(pairs, () => 1),
  };
  const costs = Float64Array.from(units, () => (seed % 2 ? 1 : random()));
  const targets = range(1 + (seed % 9)).map(() => {
    const holders = units.filter(() => random() < 0.5);
    return { units: holders, coefficients: holders.map(() => 0.1 + random()), atLeast: 0.1 * holders.length };
  });
  const problem = { units, costs, boundary, blm: [0, 0.1, 1, 3][seed % 4], goal: {} };
  return targetRemainder(problem, new Int8Array(units.length).fill(-1), targets);
}

it('solves targets with borders as HiGHS does, also with units held, and its duals prove as much', () => {
  let compared = 0;
  for (const seed of range(60)) {
    const rest = grid(seed);
    const proof = new Lagrangian({
      rest,
      aim: { floor: 0, slack: 0, ceiling: CEILING },
      counts: ANY_COUNT,
      ofCost: true,
    });
    const program = elasticProgram(proof);
    const [simplex, truth] = [new Simplex(program), inHighs(program)];
    const held = new Int8Array(rest.units.length).fill(-1);
    simplex.startFrom(program.toDuals(noMultipliers(rest)));
    for (let step = 0; step < 6; step++) {
      completed(simplex.optimise());
      proof.hold(held, CEILING);
      proof.evaluate(program.toMultipliers(simplex.duals));
      const optimum = truth.solve();
      if (optimum === -Infinity) expect(proof.surplus, `seed ${seed}`).toBeLessThan(0);
      if (optimum === -Infinity) break;
      expect(simplex.value, `seed ${seed}`).toBeCloseTo(optimum, 5);
      expect(proof.surplus, `seed ${seed}`).toBeCloseTo(optimum, 5);
      compared++;
      const [unit, value] = [(seed + 7 * step) % held.length, (seed + step) % 2];
      if (held[unit] >= 0) continue;
      simplex.hold(unit, (held[unit] = value));
      truth.limit(unit, value, value);
    }
    truth.dispose();
  }
  expect(compared).toBeGreaterThan(300);
});
