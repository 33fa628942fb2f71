import { describe, expect, it } from 'vitest';
import { rounds } from '../../../tools/testing/rounds.js';
import { completed } from '../../core/dist/util/work.js';
import * as rules from '../../core/test/support/random-constraints.js';
import { dice, has, range } from '../../core/test/support/random-diversity.js';
import { KINDS, randomProblem } from '../../core/test/support/random-problem.js';
import { Plane } from '../dist/bounds/plane.js';
import { LowestShare } from '../dist/coverage/lowest-share.js';
import { openWorstCase, searchWorstCase } from '../dist/plans/worst-case-plan.js';
import { openSearch } from '../dist/state/open.js';
import { SearchState } from '../dist/state/state.js';
import { follow } from './soundness.js';

const SEEDS = range(rounds(30));
const EXHAUSTIVE = { branching: 'exhaustive', gap: 0, timed: false };

const WORST_CASES = {
  'taxa, worst case': () => [],
  'areas, worst case': () => [],
  'taxa with constraints, worst case': (roll) => [roll.pick([rules.foodWeb, rules.mutualism, rules.limits])],
  'areas with borders, worst case': (roll) => roll.pick([[], [rules.amountTargets], [rules.requiredTaxa]]),
};
Object.assign(KINDS, WORST_CASES);

const drawn = (kind, seed) => randomProblem(kind, seed, { wide: seed % 4 === 0, most: 11 });

describe.each(Object.keys(WORST_CASES))('%s', (kind) => {
  it('has a true bound wherever the search could stop, with a first selection or without', () => {
    for (const seed of SEEDS) {
      const truth = drawn(kind, 5e6 + seed);
      const [opened, bare] = [openSearch(truth.problem), new SearchState(truth.problem)];
      const rest = follow(openWorstCase(opened, EXHAUSTIVE), opened, truth, `seed ${seed}`);
      if (!opened.provedBy) follow(rest, opened, truth, `seed ${seed}`);
      follow(searchWorstCase(bare, EXHAUSTIVE), bare, truth, `seed ${seed}, bare`);
      expect([opened.provedBy, bare.provedBy], `seed ${seed}`).not.toContain(undefined);
    }
  });

  it('finds an optimum that is barely better than the best, among units fixed beforehand', () => {
    for (const seed of SEEDS) {
      const { problem, valid } = drawn(kind, 6e6 + seed);
      const state = new SearchState(problem);
      if (state.fixed[0] < 0) state.fixed[0] = seed % 2;
      const inPart = valid.filter(({ mask }) => has(mask, 0) === (state.fixed[0] === 1));
      const optimum = Math.max(...inPart.map(({ objective }) => objective));
      if (!(optimum > 0)) continue;
      state.best = { selection: new Uint8Array(problem.units.length), objective: optimum * (1 - 1e-8) };
      completed(searchWorstCase(state, EXHAUSTIVE));
      expect(state.best.objective, `seed ${seed}`).toBeGreaterThan(optimum * (1 - 2e-9));
    }
  });
});

it('gives a plane above every selection, whatever the mix', () => {
  for (const seed of SEEDS) {
    const { problem, valid } = drawn('areas, worst case', 7e6 + seed);
    const roll = dice(seed);
    const count = problem.units.length;
    const shares = completed(LowestShare.of(problem, new Int8Array(count).fill(-1), 0));
    const any = () => roll.pick([0, 1, -1, NaN, Infinity, roll.next(), roll.next(), 3 * roll.next()]);
    const mix = { trees: new Float64Array(shares.treeCount).map(any), priced: new Float64Array(200).map(any) };
    const { height, slopes } = Plane.touching(shares.above(mix, count), new Float64Array(count));
    for (const { mask, objective } of valid) {
      const above = slopes.reduce((sum, slope, unit) => (has(mask, unit) ? sum + slope : sum), height);
      expect(above, `seed ${seed}`).toBeGreaterThanOrEqual(objective * shares.magnitude);
    }
  }
});
