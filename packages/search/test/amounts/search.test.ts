import { describe, expect, it } from 'vitest';
import { BranchAndCut } from '../../dist/amounts/branch-and-cut.js';
import { branchAndBound } from '../../dist/amounts/branch.js';
import { canMeetTargets, coverOf, meetsTargets, restrict, widen } from '../../dist/amounts/cover.js';
import { relax } from '../../dist/amounts/relaxation.js';
import { searchAmounts } from '../../dist/amounts/search.js';
import { rootCore, tightened } from '../../dist/amounts/tighten.js';
import { openSearch } from '../../dist/state/open.js';
import { bruteForce, finish, randomProblem } from './problems.js';

const SEEDS = Number(process.env.SPLITDIV_SEEDS ?? 200);
const cases = Array.from({ length: SEEDS }, (_, seed) => randomProblem(seed)).map((problem, seed) => {
  const valid = bruteForce(problem);
  const optimum = valid[0]?.cost ?? Infinity;
  return { label: `seed ${seed}`, problem, valid, optimum, above: optimum * (1 + 2e-9) };
});
const feasible = cases.filter(({ valid }) => valid.length > 0);

function begin(problem) {
  const state = openSearch(problem);
  const cover = restrict(coverOf(problem), state.fixed);
  const incumbent = { cutoff: () => state.cutoff, offer: (found) => state.offer(widen(cover, state.fixed, found)) };
  return { state, cover, incumbent };
}

describe('against brute force', { timeout: 300_000 }, () => {
  it('has feasible and infeasible problems to try', () => {
    expect(feasible.length).toBeGreaterThan(SEEDS / 2);
    expect(feasible.length).toBeLessThan(SEEDS);
  });

  it('gives a true bound however early the relaxation stops', () => {
    for (const { label, problem, above } of feasible) {
      const { cover } = begin(problem);
      expect(canMeetTargets(cover), label).toBe(true);
      for (const work of [0, 1000, 50_000]) expect(finish(relax(cover, work)).bound, label).toBeLessThanOrEqual(above);
    }
  });

  it('loses no selection below the cutoff to cuts or fixing', () => {
    let [cuts, fixings] = [0, 0];
    for (const { label, problem, valid, above } of feasible) {
      const { cover } = begin(problem);
      const wanted = valid.slice(0, 4);
      const cutoff = wanted.at(-1).cost * (1 + 1e-9) + (above - valid[0].cost) + 1e-100;
      const core = finish(tightened(rootCore(cover, finish(relax(cover, 5000))), cutoff, 3, { work: 0 }));
      expect(core?.relaxation.bound, label).toBeLessThanOrEqual(above);
      for (const { has } of wanted) {
        const selection = Uint8Array.from(cover.units, has);
        expect(
          core.fixed.every((value, unit) => value < 0 || value === selection[unit]),
          label,
        ).toBe(true);
        expect(
          meetsTargets(
            core.cover,
            selection.filter((_, unit) => core.fixed[unit] < 0),
          ),
          label,
        ).toBe(true);
      }
      cuts += core.cover.targetCount - core.ownTargets;
      fixings += cover.units.length - core.cover.weight.length;
    }
    expect(Math.min(cuts, fixings)).toBeGreaterThan(SEEDS / 10);
  });

  it('finds the optimum by branching alone', () => {
    for (const { label, problem, above } of feasible) {
      const { state, cover, incumbent } = begin(problem);
      expect(finish(branchAndBound(cover, finish(relax(cover, 0)), incumbent, Infinity)).complete).toBe(true);
      expect(state.best.objective, label).toBeLessThanOrEqual(above);
    }
  });

  it('finds the optimum with cuts at every node', () => {
    for (const { label, problem, above } of feasible) {
      const { state, cover, incumbent } = begin(problem);
      finish(new BranchAndCut(incumbent, cover.units.length, 0).explore(rootCore(cover, finish(relax(cover, 0)))));
      expect(state.best.objective, label).toBeLessThanOrEqual(above);
    }
  });

  it('proves the optimum, or that there is no selection', () => {
    let proved = 0;
    for (const { label, problem, optimum, above } of cases) {
      const state = openSearch(problem);
      finish(searchAmounts(state));
      expect(state.bound, label).toBeLessThanOrEqual(above);
      if (state.provedBy) expect(state.best?.objective ?? Infinity, label).toBeLessThanOrEqual(above);
      if (state.provedBy) proved++;
      expect(state.best === undefined, label).toBe(optimum === Infinity);
    }
    expect(proved).toBeGreaterThan(0.97 * SEEDS);
  });

  it('keeps its bound and fixings true under a diversity target, and mostly finds the optimum', () => {
    let [tried, found] = [0, 0];
    for (const { label, problem: plain } of feasible.slice(0, SEEDS / 2)) {
      const problem = { ...plain, goal: { kind: 'least-cost', diversity: 4 } };
      const [best] = bruteForce(problem);
      if (!best) continue;
      const state = openSearch(problem);
      finish(searchAmounts(state));
      expect(state.bound, label).toBeLessThanOrEqual(best.cost * (1 + 1e-8));
      tried++;
      if (state.best.objective <= best.cost * (1 + 1e-8)) found++;
      else
        expect(
          state.fixed.every((value, unit) => value < 0 || value === best.has(unit)),
          label,
        ).toBe(true);
    }
    expect(found).toBeGreaterThan(0.7 * tried);
  });
});

it('takes the same path on every run', () => {
  const [first, second] = [0, 1].map(() => {
    const state = openSearch(randomProblem(3, 40));
    finish(searchAmounts(state));
    return state.best.selection;
  });
  expect(second).toEqual(first);
});
