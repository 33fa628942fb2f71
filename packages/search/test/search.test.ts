import { beforeAll, describe, expect, it } from 'vitest';
import { rounds } from '../../../tools/testing/rounds.js';
import { violations } from '../../core/dist/problem/evaluate.js';
import { completed } from '../../core/dist/util/work.js';
import { has, range } from '../../core/test/support/random-diversity.js';
import { KINDS, randomProblem } from '../../core/test/support/random-problem.js';
import { branchByPseudoCosts } from '../dist/branching/branch_pseudo-cost.js';
import { branchByTrials } from '../dist/branching/branch_strong.js';
import { findOptimum } from '../dist/index.js';
import { PseudoCosts } from '../dist/loop/pseudo-costs.js';
import { solveGreedily } from '../dist/plans/greedy-tree.js';
import { searchByTrials } from '../dist/plans/heavy-borders.js';
import { searchWithLosses } from '../dist/plans/losses-plan.js';
import { METHODS } from '../dist/plans/methods.js';
import { Root } from '../dist/plans/root.js';
import { Tree } from '../dist/plans/tree.js';
import { openRemainder } from '../dist/remainder/open-remainder.js';
import { openSearch } from '../dist/state/open.js';
import { hasOnlyAmountTargets, restated } from '../dist/state/restate.js';
import { SearchState } from '../dist/state/state.js';
import { expectSound, follow } from './soundness.js';

const SEEDS = range(rounds(90));

// A benefit has a search of its own, which coverage.test.ts follows.
describe.each(Object.keys(KINDS).filter((kind) => !/benefit|amounts and/.test(kind)))('%s', (kind) => {
  it('is reduced without losing an optimum, and every bound on the way is true', () => {
    for (const seed of SEEDS) {
      const truth = randomProblem(kind, seed, { wide: seed % 4 === 0 });
      const state = openSearch(truth.problem);
      const root = follow(Root.open(state), state, truth, `seed ${seed}`);
      if (!state.provedBy) follow(root.shrink(1), state, truth, `seed ${seed}`);
      if (!state.provedBy) follow(root.branch(Infinity), state, truth, `seed ${seed}`);
      expect(state.provedBy).toBeDefined();
    }
  });

  it('is proved by findOptimum, or to within a gap', () => {
    for (const seed of SEEDS.slice(0, SEEDS.length / 3)) {
      const truth = randomProblem(kind, 2e6 + seed, { wide: seed % 4 === 0 });
      const { status, selected, bound } = findOptimum({ insides: truth.problem });
      expect(status, `seed ${seed}`).toBe(truth.optimum === undefined ? 'infeasible' : 'optimal');
      if (status === 'infeasible') continue;
      const selection = Uint8Array.from(truth.problem.units, (name) => Number(selected.includes(name)));
      expect(truth.isOptimal(truth.objectiveOf(selection)) && truth.isTrueBound(bound), `seed ${seed}`).toBe(true);
      const near = findOptimum({ insides: truth.problem }, { gap: 0.2 });
      expect(near.gap <= 0.2 && truth.isTrueBound(near.bound), `seed ${seed}`).toBe(true);
    }
  });

  it('is solved by branch and bound alone, with no first selection', () => {
    for (const seed of SEEDS) {
      const truth = randomProblem(kind, 1e6 + seed, { wide: seed % 4 === 0 });
      const state = new SearchState(truth.problem);
      follow(new Tree(state, completed(openRemainder(state))).run(Infinity), state, truth, `seed ${seed}`);
      expect(state.provedBy).toBeDefined();
    }
  });
});

describe.each(['areas', 'areas with borders', 'areas with borders and targets', 'areas with borders and limits'])(
  'with losses, %s',
  (kind) => {
    let truths;
    beforeAll(() => {
      truths = SEEDS.map((seed) => ({ seed, ...randomProblem(kind, 4e6 + seed, { wide: seed % 4 === 0 }) }));
    });
    const isSettled = (state, truth) => state.provedBy && (truth.optimum === undefined) === (state.best === undefined);

    it('are bounded truly at least cost, and mostly proved', () => {
      const tried = truths.filter(({ problem }) => problem.goal.diversity > 0);
      const proved = tried.filter((truth) => {
        const state = openSearch(truth.problem);
        follow(searchWithLosses(state, completed(openRemainder(state)), true), state, truth, `seed ${truth.seed}`);
        return isSettled(state, truth);
      });
      expect(proved.length).toBeGreaterThan(0.6 * tried.length);
    });

    it('are bounded truly by trials under a budget, and mostly proved', () => {
      const tried = truths.filter(({ problem: { goal } }) => goal.kind === 'most-diversity' && goal.budget >= 0);
      const proved = tried.filter((truth) => {
        const state = openSearch(truth.problem);
        follow(searchByTrials(state), state, truth, `seed ${truth.seed}`);
        return isSettled(state, truth);
      });
      expect(proved.length).toBeGreaterThan(0.5 * tried.length);
    });
  },
);

describe.each(['areas with minimum amounts', 'areas with borders and targets', 'areas with borders and limits'])(
  'restated, %s',
  (kind) => {
    let truths;
    beforeAll(() => {
      truths = range(4 * SEEDS.length)
        .map((seed) => ({ seed, ...randomProblem(kind, 3e6 + seed, { wide: seed % 4 === 0, most: 8 }) }))
        .filter(({ problem }) => problem.goal.kind === 'least-cost');
    });

    it('have the same valid selections, and often only targets to meet', () => {
      let plain = 0;
      for (const { seed, problem: given, valid } of truths) {
        const problem = restated(given);
        if (problem === given) continue;
        const selectionOf = (mask) => Uint8Array.from(problem.units, (_, unit) => Number(has(mask, unit)));
        const masks = range(2 ** problem.units.length).filter((mask) => !violations(problem, selectionOf(mask)).length);
        expect(masks, `seed ${seed}`).toEqual(valid.map(({ mask }) => mask));
        if (hasOnlyAmountTargets(problem)) plain++;
      }
      expect(plain).toBeGreaterThan(truths.length / 30);
    });

    it('are searched with a true bound wherever a method could stop', () => {
      const plan = { branching: 'exhaustive', gap: 0, timed: false };
      for (const truth of truths) {
        const state = openSearch(restated(truth.problem));
        for (const method of METHODS) {
          if (state.provedBy || !method.applies(state, plan)) continue;
          const rest = follow(method.open(state, plan), state, truth, `seed ${truth.seed}`);
          if (rest && !state.provedBy) follow(rest, state, truth, `seed ${truth.seed}`);
        }
        expect(state.provedBy).toBeDefined();
      }
    });
  },
);

it('solves one tree greedily, and leaves alone what greedy cannot prove', () => {
  const proofs = range(8 * SEEDS.length).map((seed) => {
    const truth = randomProblem('taxa', seed, { wide: seed % 4 === 0, most: 8 });
    const state = new SearchState(truth.problem);
    solveGreedily(state);
    expectSound(state, truth, `seed ${seed}`);
    return state.provedBy;
  });
  expect(new Set(proofs)).toEqual(new Set(['greedy', undefined]));
});

it.each([
  ['by trials', branchByTrials],
  ['by pseudo-costs', branchByPseudoCosts],
])('lets a time limit in between long trials when it branches %s', (_, rule) => {
  const units = range(30);
  const context = { history: new PseudoCosts({ units }), work: 0 };
  const node = {
    rest: { units, demands: [] },
    level: new Float64Array(units.length).fill(0.5),
    decided: new Int8Array(units.length).fill(-1),
    proof: { surplus: 100, decisions: () => undefined },
    bound: 1,
    depth: 0,
    trial: () => ((context.work += 1e8), 1),
  };
  const workAtYields = Array.from(rule(node, context), () => context.work);
  expect(workAtYields).toEqual(units.map((unit) => 2e8 * (unit + 1)));
});

it('refuses what is no problem, and options that it does not know', () => {
  const problem = { insides: randomProblem('areas', 1).problem };
  expect(() => findOptimum({})).toThrow(/not a problem/);
  expect(() => findOptimum(problem, { seconds: 5 })).toThrow(/no field "seconds"/);
  expect(() => findOptimum(problem, { gap: 5 })).toThrow(/share from 0 to 1/);
});
