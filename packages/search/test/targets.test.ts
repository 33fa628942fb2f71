import { describe, expect, it } from 'vitest';
import { rounds } from '../../../tools/testing/rounds.js';
import { shortfallOf } from '../../core/dist/choice/unit-row.js';
import { seededRandom } from '../../core/dist/util/random.js';
import { completed } from '../../core/dist/util/work.js';
import { Lagrangian } from '../dist/bounds/lagrangian.js';
import { noMultipliers } from '../dist/bounds/multipliers.js';
import { estimateRelaxation, multipliersOf } from '../dist/linear/primal-dual.js';
import { BranchAndBound } from '../dist/loop/branch-and-bound.js';
import { PseudoCosts } from '../dist/loop/pseudo-costs.js';
import { Improver } from '../dist/plans/improver.js';
import { plainBranching, targetBranching } from '../dist/plans/plugins.js';
import { openTargets } from '../dist/plans/target-plan.js';
import { takeTurns } from '../dist/plans/turns.js';
import { relaxByPrimalDual } from '../dist/relaxations/relax_primal-dual.js';
import { aimAt } from '../dist/remainder/aim.js';
import { byUnit, canMeetTargets } from '../dist/remainder/by-unit.js';
import { targetRemainder } from '../dist/remainder/open-remainder.js';
import { ANY_COUNT } from '../dist/remainder/subproblem.js';
import { costSeeker } from '../dist/state/seekers.js';
import { openSearch } from '../dist/state/open.js';
import { bruteForce, randomProblem } from './target-problems.js';

const SEEDS = rounds(200);
const cases = Array.from({ length: SEEDS }, (_, seed) => randomProblem(seed)).map((problem, seed) => {
  const valid = bruteForce(problem);
  const optimum = valid[0]?.cost ?? Infinity;
  return { label: `seed ${seed}`, problem, valid, optimum, above: optimum * (1 + 2e-9) };
});
const feasible = cases.filter(({ valid }) => valid.length > 0);

function* searchTargets(state) {
  yield* (yield* openTargets(state)) ?? [];
}

function begin(problem, strategy, seeker?) {
  const state = openSearch(problem);
  const rest = targetRemainder(problem, state.fixed);
  const root = { rest, counts: ANY_COUNT, bound: -Infinity, depth: 0 };
  const context = { seeker: seeker ?? state, history: new PseudoCosts(problem), work: 0 };
  return { state, root, loop: new BranchAndBound(context, strategy, root) };
}

describe('against brute force', { timeout: 300_000 }, () => {
  it('has feasible and infeasible problems to try', () => {
    expect(feasible.length).toBeGreaterThan(SEEDS / 2);
    expect(feasible.length).toBeLessThan(SEEDS);
  });

  it('gives a true bound however early the relaxation stops', () => {
    for (const { label, problem, above } of feasible) {
      const state = openSearch(problem);
      const rest = targetRemainder(problem, state.fixed);
      const layout = byUnit(rest);
      expect(canMeetTargets(layout), label).toBe(true);
      for (const work of [0, 1000, 50_000]) {
        const proof = new Lagrangian({ rest, aim: aimAt(state, rest), counts: ANY_COUNT, ofCost: true });
        proof.evaluate(multipliersOf(rest, layout, completed(estimateRelaxation(layout, work))));
        expect(proof.leastCost, label).toBeLessThanOrEqual(above);
      }
    }
  });

  it('gives a true bound from multipliers that rounding has ruined', () => {
    for (const { label, problem, above } of feasible) {
      const state = openSearch(problem);
      const rest = targetRemainder(problem, state.fixed);
      const sound = multipliersOf(rest, byUnit(rest), completed(estimateRelaxation(byUnit(rest), 1000)));
      for (const ruined of [NaN, Infinity, -Infinity, 1e300]) {
        const proof = new Lagrangian({ rest, aim: aimAt(state, rest), counts: ANY_COUNT, ofCost: true });
        proof.evaluate({ ...sound, tilts: sound.tilts.map(() => ruined) });
        proof.evaluate({ ...sound, demands: sound.demands.map(() => ruined) });
        expect(proof.leastCost, label).toBeLessThanOrEqual(above);
      }
    }
  });

  it('holds units under the ceiling that it is given, also a higher one', () => {
    for (const { label, problem, above } of feasible) {
      const rest = targetRemainder(problem, openSearch(problem).fixed);
      const proof = new Lagrangian({ rest, aim: { floor: 0, slack: 0, ceiling: -1 }, counts: ANY_COUNT, ofCost: true });
      proof.hold(new Int8Array(rest.units.length).fill(-1), above);
      proof.evaluate(noMultipliers(rest));
      expect(proof.decisions(), label).toBeDefined();
    }
  });

  it.each([
    ['the simplex method', {}],
    ['primal-dual steps', { relaxations: [relaxByPrimalDual] }],
  ])('loses no selection below the cutoff to cuts or fixing, with %s', (_, changes) => {
    let [cuts, fixings] = [0, 0];
    for (const { label, problem, valid, above } of feasible.filter(({ valid }) => valid.length > 1)) {
      const wanted = valid.slice(0, 4);
      const cutoff = wanted.at(-1).cost * (1 + 1e-9) + (above - valid[0].cost) + 1e-100;
      const seeker = costSeeker(
        problem,
        () => cutoff,
        () => false,
      );
      const { root, loop } = begin(problem, { ...targetBranching(() => 3), ...changes }, seeker);
      const { rest, bound, decided } = completed(loop.tighten(root));
      expect(bound, label).toBeLessThanOrEqual(above);
      for (const { has } of wanted) {
        const selection = Array.from(rest.units, has);
        expect(
          rest.fixed.every((value, unit) => value < 0 || value === has(unit)),
          label,
        ).toBe(true);
        expect(
          decided.every((value, unit) => value < 0 || value === selection[unit]),
          label,
        ).toBe(true);
        expect(
          rest.demands.every((row) => shortfallOf(row, selection) <= 0),
          label,
        ).toBe(true);
      }
      cuts += rest.demands.filter(({ isCut }) => isCut).length;
      fixings += root.rest.units.length - rest.units.length;
    }
    expect(Math.min(cuts, fixings)).toBeGreaterThan(SEEDS / 10);
  });

  it.each([
    ['branching alone', plainBranching],
    ['cuts at every node', () => targetBranching(() => 2, 0)],
    ['cuts and attempts', () => targetBranching(() => 2, 3000)],
  ])('finds the optimum by %s', (_, strategy) => {
    for (const { label, problem, above } of feasible) {
      const { state, loop } = begin(problem, strategy());
      completed(loop.run(Infinity));
      expect(loop.isDone).toBe(true);
      expect(state.best.objective, label).toBeLessThanOrEqual(above);
    }
  });

  it('proves the optimum, or that there is no selection', () => {
    let proved = 0;
    for (const { label, problem, optimum, above } of cases) {
      const state = openSearch(problem);
      completed(searchTargets(state));
      expect(state.bound, label).toBeLessThanOrEqual(above);
      if (state.provedBy) expect(state.best?.objective ?? Infinity, label).toBeLessThanOrEqual(above);
      if (state.provedBy) proved++;
      expect(state.best === undefined, label).toBe(optimum === Infinity);
    }
    expect(proved).toBeGreaterThan(0.97 * SEEDS);
  });

  it('proves the optimum under upper limits, or that they leave no selection', () => {
    const ends = { raised: 0, impossible: 0, unproved: 0 };
    for (const { label, problem: plain, valid, optimum } of feasible) {
      // The best selection is ruled out, by a size or by having to drop some of its units.
      const from = Uint8Array.from(plain.units, (_, unit) => valid[0].has(unit));
      const chosen = plain.units.map(Number).filter(valid[0].has);
      const size = from[0] && chosen.length > 0 ? chosen.length - 1 : undefined;
      const drops = size === undefined ? 1 + from[1] : 0;
      const constraints = [...plain.constraints, { kind: 'differs', from, drops, adds: 0 }];
      const truth = valid.find(
        ({ has }) =>
          chosen.filter((unit) => !has(unit)).length >= drops &&
          plain.units.map(Number).filter(has).length <= (size ?? Infinity),
      );
      const above = (truth?.cost ?? Infinity) * (1 + 2e-9);
      const state = openSearch({ ...plain, goal: { ...plain.goal, size }, constraints });
      for (const work = searchTargets(state); !work.next().done;) expect(state.bound, label).toBeLessThanOrEqual(above);
      expect(state.best === undefined, label).toBe(!truth);
      if (state.provedBy) expect(state.best?.objective ?? Infinity, label).toBeLessThanOrEqual(above);
      else ends.unproved++;
      if (!truth) ends.impossible++;
      else if (truth.cost > optimum) ends.raised++;
    }
    expect(Math.min(ends.raised, ends.impossible)).toBeGreaterThan(SEEDS / 20);
    expect(ends.unproved).toBeLessThan(0.03 * SEEDS);
  });

  it('keeps its bound and fixings true under a diversity target, and mostly finds the optimum', () => {
    let [tried, found] = [0, 0];
    for (const { label, problem: plain } of feasible.slice(0, SEEDS / 2)) {
      const problem = { ...plain, goal: { kind: 'least-cost', diversity: 4 } };
      const [best] = bruteForce(problem);
      if (!best) continue;
      const state = openSearch(problem);
      completed(searchTargets(state));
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

it('has a selection after its first annealing, where upper limits leave no room beside a planted one', () => {
  const found = [1, 2, 3, 4, 5, 6].filter((seed) => {
    const random = seededRandom(seed);
    const units = Int32Array.from({ length: 300 }, (_, unit) => unit);
    const planted = units.map(() => Number(random() < 0.2));
    const sumOver = (some) => ({ label: 'some', units: some, amounts: new Float64Array(some.length).fill(1) });
    const held = (some) => some.reduce((sum, unit) => sum + planted[unit], 0);
    const ranges = Array.from({ length: 160 }, () => units.filter(() => random() < 0.03));
    const regions = [0, 1, 2, 3, 4, 5].map((region) => units.filter((unit) => unit % 6 === region));
    const problem = {
      ...randomProblem(0, units.length),
      costs: Float64Array.from(units, () => 1 + random()),
      blm: 0,
      included: [],
      excluded: [],
      constraints: [
        { kind: 'amount-targets', targets: ranges.map((some) => ({ ...sumOver(some), amount: held(some) })) },
        { kind: 'limits', limits: regions.map((some) => ({ ...sumOver(some), atMost: held(some) })) },
      ],
    };
    const state = openSearch(problem);
    const rest = targetRemainder(problem, state.fixed);
    const layout = byUnit(rest);
    completed(new Improver(state, rest, layout, completed(estimateRelaxation(layout, 0))).improve(1));
    return state.best;
  });
  expect(found).toHaveLength(6);
});

it('goes on to branch when the best selection has a negative cost', () => {
  const state = { best: { objective: -5 }, provedBy: undefined };
  const improver = { cost: -5, improve: () => [] };
  const proof = { canBranch: true, work: 0, tighten: () => [], branch: () => [(state.provedBy = 'branching')] };
  completed(takeTurns(state, { improver, proof, turn: 1, patience: 5, branching: 1 }));
  expect(state.provedBy).toBe('branching');
});

it('takes the same path on every run', () => {
  const [first, second] = [0, 1].map(() => {
    const state = openSearch(randomProblem(3, 40));
    completed(searchTargets(state));
    return state.best.selection;
  });
  expect(second).toEqual(first);
});
