import { describe, expect, it } from 'vitest';
import { completed } from '../../core/dist/util/work.js';
import { has, range } from '../../core/test/support/random-diversity.js';
import { KINDS, randomProblem } from '../../core/test/support/random-problem.js';
import { BranchAndBound } from '../dist/old/branch-and-bound.js';
import { solveGreedily } from '../dist/old/greedy-tree.js';
import { Root } from '../dist/old/root.js';
import { openCore } from '../dist/remainder/remainder.js';
import { openSearch } from '../dist/state/open.js';
import { SearchState } from '../dist/state/state.js';

const SEEDS = range(Number(process.env.SPLITDIV_TEST_SEEDS ?? 120));

/** What must hold whenever the search could be stopped: a true bound, and an optimum that no fixing has lost. */
function expectSound(state, truth, where) {
  expect(truth.isTrueBound(state.bound), `bound ${state.bound} against ${truth.optimum}, ${where}`).toBe(true);
  const found = state.best && truth.objectiveOf(state.best.selection);
  if (state.best) expect(found, `invalid selection, ${where}`).toBeDefined();
  if (truth.optimum === undefined || truth.isOptimal(found)) return;
  expect(state.provedBy, `proved ${found} against ${truth.optimum}, ${where}`).toBeUndefined();
  const agrees = ({ mask }) => state.fixed.every((value, unit) => value < 0 || has(mask, unit) === (value === 1));
  expect(
    truth.valid.some((each) => truth.isOptimal(each.objective) && agrees(each)),
    `optimum fixed away, ${where}`,
  ).toBe(true);
}

function follow(work, state, truth, where) {
  for (;;) {
    const step = work.next();
    expectSound(state, truth, where);
    if (step.done || state.provedBy) return step.value;
  }
}

describe.each(Object.keys(KINDS).filter((kind) => !kind.endsWith('worst case')))('%s', (kind) => {
  it('is reduced without losing an optimum, and every bound on the way is true', () => {
    for (const seed of SEEDS) {
      const truth = randomProblem(kind, seed, { wide: seed % 4 === 0 });
      const state = openSearch(truth.problem);
      const root = follow(Root.open(state), state, truth, `seed ${seed}`);
      if (!state.provedBy) follow(root.shrink(1), state, truth, `seed ${seed}`);
      if (!state.provedBy) follow(root.finish(0), state, truth, `seed ${seed}`);
      expect(state.provedBy).toBeDefined();
    }
  });

  it('is solved by branch and bound alone, with no first selection', () => {
    for (const seed of SEEDS) {
      const truth = randomProblem(kind, 1e6 + seed, { wide: seed % 4 === 0 });
      const state = new SearchState(truth.problem);
      follow(new BranchAndBound(state, completed(openCore(state))).run(Infinity), state, truth, `seed ${seed}`);
      expect(state.provedBy).toBeDefined();
    }
  });
});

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
