import { findSolver } from '@splitdiv/solver-adapter';
import { describe, expect, it } from 'vitest';
import { inDigits } from '../dist/guard/cuts.js';
import { guarded } from '../dist/guard/guarded.js';
import { race } from '../dist/solvers/race.js';
import { glpkJs } from '../dist/solvers/glpk-js.js';
import { lowestPrintedAs } from '../dist/solvers/logged.js';
import { coverage, knapsack, modelOf, nearlyEqualCosts, range } from './models.js';
import { expectTruth } from './support.js';

const { run: honest } = await glpkJs.locate();
const even = (random) => 0.1 + random();

/** A solver that makes one false claim and is honest after it. */
function lyingOnce(lie) {
  let calls = 0;
  return guarded(glpkJs, async (task, control) => (calls++ === 0 ? lie(task) : honest(task, control)));
}

const claimOf = (model, values) => ({
  ending: 'optimal',
  values,
  bound: values.reduce((sum, value, column) => sum + value * model.objective[column], 0),
});

describe('a false claim', () => {
  const budget = knapsack(1);
  const target = coverage(1, 'target', even, even);

  it('of a solution over the budget is cut off', async () => {
    expectTruth(await lyingOnce(({ model }) => claimOf(model, model.upper)).solve(budget.model), budget);
  });

  it('of a solution that misses the target is cut off', async () => {
    expectTruth(await lyingOnce(({ model }) => claimOf(model, model.lower)).solve(target.model), target);
  });

  it('of an objective that the solution does not have is seen through', async () => {
    const solver = lyingOnce(({ model }) => ({ ...claimOf(model, model.upper), values: model.lower }));
    expectTruth(await solver.solve(budget.model), budget);
  });

  it('of an optimum worse than the start is not believed', async () => {
    const solver = lyingOnce(({ model }) => claimOf(model, model.upper));
    expectTruth(await solver.solve(target.model, { start: target.best }), target);
  });

  it('of infeasibility is checked if a presolver made it or a start refutes it', async () => {
    expectTruth(await lyingOnce(() => ({ ending: 'doubtful', bound: -Infinity })).solve(budget.model), budget);
    const solver = lyingOnce(() => ({ ending: 'infeasible', bound: -Infinity }));
    expectTruth(await solver.solve(budget.model, { start: budget.worst }), budget);
  });

  it('that is repeated gives no proof', async () => {
    const solver = guarded(glpkJs, async () => ({ ending: 'infeasible', bound: -Infinity }));
    expect((await solver.solve(budget.model, { start: budget.worst })).status).toBe('feasible');
  });
});

it('tries once more after a crash', async () => {
  const known = knapsack(2);
  const crash = () => Promise.reject(new Error('crashed'));
  expectTruth(await lyingOnce(crash).solve(known.model), known);
  await expect(guarded(glpkJs, crash).solve(known.model)).rejects.toThrow('crashed');
});

it('writes a row in digits without changing its solutions', async () => {
  const solver = await findSolver('glpk.js');
  for (const known of range(6).map((seed) => nearlyEqualCosts(seed, 10 ** (4 + seed) + 0.1))) {
    const { rows, rowLower, rowUpper } = known.model;
    const negated = (numbers) => numbers.map((number) => -number);
    const mirrored = { ...known.model, rows: { ...rows, values: negated(rows.values) } };
    Object.assign(mirrored, { rowLower: negated(rowUpper), rowUpper: negated(rowLower) });
    for (const model of [inDigits(known.model, { row: 0, sign: 1 }), inDigits(mirrored, { row: 0, sign: -1 })]) {
      expect(model.rows.values.subarray(rows.values.length).every(Number.isInteger)).toBe(true);
      expectTruth(await solver.solve(model), known);
    }
  }
});

// prettier-ignore
it('lets 0.1 + 0.2 fit in 0.3', async () => {
  const column = { objective: -1, integer: true };
  const model = modelOf([column, column], [[[[0, 0.1], [1, 0.2]], { atMost: 0.3 }]]);
  expect(await (await findSolver('glpk.js')).solve(model)).toMatchObject({ status: 'optimal', objective: -2 });
});

it('reads a rounded bound as no higher than it was', () => {
  for (const bound of [1234567.96, -1234567.04, 0.00999999996, 99999999.7]) {
    expect(lowestPrintedAs(bound.toPrecision(8), 8)).toBeLessThanOrEqual(bound);
    expect(lowestPrintedAs(bound.toPrecision(8), 8)).toBeGreaterThan(bound - 2e-7 * Math.abs(bound));
  }
});

it("rejects a malformed model or setting, and passes on a listener's error", async () => {
  const solver = await findSolver('glpk.js');
  const { model } = knapsack(3);
  await expect(solver.solve({ ...model, objective: model.objective.with(0, NaN) })).rejects.toThrow(/finite/);
  await expect(solver.solve(model, { start: new Float64Array(2) })).rejects.toThrow(/each column/);
  await expect(solver.solve(model, { gap: -1 })).rejects.toThrow(/gap/);
  await expect(solver.solve(model, { onProgress: () => JSON.parse('') })).rejects.toThrow(SyntaxError);
});

describe('a race', () => {
  const answering = (answer) => ({ solve: async () => answer });
  const failing = { solve: () => Promise.reject(new Error('crashed')) };

  it('takes the first proof and stops the others', async () => {
    const waiting = {
      solve: (_, { signal }) =>
        new Promise((resolve) => signal.addEventListener('abort', () => resolve({ status: 'unknown', bound: 0 }))),
    };
    const proof = { status: 'optimal', objective: 3, bound: 3, solver: 'b' };
    expect(await race([waiting, failing, answering(proof)]).solve(modelOf([]))).toEqual(proof);
  });

  it('merges the best solution with the best bound', async () => {
    const good = answering({ status: 'feasible', objective: 5, bound: 1, solver: 'a' });
    const tight = answering({ status: 'feasible', objective: 9, bound: 4, solver: 'b' });
    const merged = await race([tight, good]).solve(modelOf([]));
    expect(merged).toEqual({ status: 'feasible', objective: 5, bound: 4, solver: 'a' });
  });

  it('fails only if every solver does', () =>
    expect(race([failing, failing]).solve(modelOf([]))).rejects.toThrow('crashed'));
});
