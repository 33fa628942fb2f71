import { describe, expect, it } from 'vitest';
import { everySolver, expectTruth } from './support.js';
import * as models from './models.js';

const { coverage, endless, knapsack, modelOf, range } = models;

const even = (random) => 0.1 + random();
const nearMillion = (random) => 1e6 + Math.floor(10 * random());
const spread = (random) => 10 ** (8 * random() - 4);

/** Each family's cases. The seeds include ones where a solver, left to itself, loses the optimum. */
const FAMILIES = {
  'tiny and huge weights and costs': [1e-9, 1e-8, 1e9].map((unit, seed) => knapsack(seed, unit, 1 / unit)),
  'costs that differ by units': [
    models.nearlyEqualCosts(1),
    ...[0, 12].map((seed) => models.nearlyEqualCosts(seed, 1e8)),
  ],
  'gains that differ in the eighth digit': range(2).map(models.nearlyEqualGains),
  'a limit a hair from a selection': [
    models.budgetJustShort(25, true),
    models.budgetJustShort(4),
    models.targetJustBeyond(7),
  ],
  'a least cost among costs that differ by units': [coverage(101, 'target', nearMillion, nearMillion)],
  'a target over tiny weights': [coverage(1, 'target', (random) => 1e-9 * even(random), even)],
  'weights of many sizes in one model': [
    coverage(154, 'budget', spread, spread),
    coverage(3, 'target', spread, spread),
  ],
  'rows of every sense, and fixed columns': range(6).map(models.general),
};

for (const { name, solver, abilities } of everySolver) {
  describe.skipIf(!solver)(name, () => {
    it.each(Object.keys(FAMILIES))('agrees with brute force on %s', async (family) => {
      for (const known of FAMILIES[family]) expectTruth(await solver.solve(known.model), known);
    });

    it('finds a negative optimum from a good, a bad or an invalid start', async () => {
      const known = coverage(4, 'budget', even, even);
      for (const start of [known.best, known.worst, known.best.map(() => 1)]) {
        expectTruth(await solver.solve(known.model, { start }), known);
      }
      expectTruth(await solver.solve(known.model, { start: known.worst, emphasis: 'branching', threads: 64 }), known);
    });

    it('never chooses an excluded column', async () => {
      const columns = [9, 2, 3].map((gain, at) => ({ objective: -gain, upper: at === 0 ? 0 : 1, integer: true }));
      const model = modelOf(columns, [[range(3).map((column) => [column, 1]), { atMost: 1 }]]);
      expect([...(await solver.solve(model)).values]).toEqual([0, 0, 1]);
    });

    it('solves models with no columns, no rows or empty rows', async () => {
      expect(await solver.solve(modelOf([]))).toMatchObject({ status: 'optimal', objective: 0, bound: 0 });
      const columns = [{ objective: -2, upper: 3.5, integer: true }, { lower: -Infinity }];
      expect(await solver.solve(modelOf(columns))).toMatchObject({ status: 'optimal', objective: -6 });
      expect(await solver.solve(modelOf(columns, [[[], { atMost: 0 }]]))).toMatchObject({ objective: -6 });
      expect(await solver.solve(modelOf(columns, [[[], { atLeast: 1 }]]))).toMatchObject({ status: 'infeasible' });
    });

    // prettier-ignore
    it.each([[false, -17 / 3], [true, -5]])('solves with free columns (integer: %s)', async (integer, optimum) => {
      const free = { objective: -1, lower: -Infinity, upper: Infinity, integer };
      const rows = [[[[0, 2], [1, 1]], { atMost: 19 }], [[[0, 1], [1, 2]], { atLeast: -7, atMost: -2 }]];
      const answer = await solver.solve(modelOf([free, free], rows));
      expect(answer.status).toBe('optimal');
      expect(answer.objective).toBeCloseTo(optimum, 9);
    });

    it.each([false, true])('proves what no single row shows to be infeasible (integer: %s)', async (integer) => {
      const pairs = range(3).map((at) => [[at, (at + 1) % 3].map((column) => [column, 1]), { atLeast: 1 }]);
      const total = [range(3).map((column) => [column, 1]), { atMost: integer ? 1.75 : 1.25 }];
      const columns = range(3).map(() => ({ objective: 1, integer }));
      const answer = await solver.solve(modelOf(columns, [...pairs, total]));
      expect(answer).toMatchObject({ status: 'infeasible', bound: Infinity });
    });

    // prettier-ignore
    it.each([false, true])('refuses an unbounded model (integer: %s)', async (integer) => {
      const column = { objective: -1, upper: Infinity, integer };
      const model = modelOf([column, column], [[[[0, 1], [1, -1]], { atLeast: -1, atMost: 1 }]]);
      await expect(solver.solve(model)).rejects.toThrow(/unbounded/);
    });

    it('gives a true bound within the gap that was asked for', async () => {
      const { model, optimum } = models.nearlyEqualGains(5);
      const { objective, bound } = await solver.solve(model, { gap: 0.2 });
      expect(bound).toBeLessThanOrEqual(optimum + 2e-9 * Math.abs(optimum));
      expect(objective - bound).toBeLessThanOrEqual(0.25 * Math.abs(objective));
    });

    it('keeps the solution it has reported when aborted', async () => {
      const { model, optimum } = endless();
      const stop = new AbortController();
      const reports = [];
      const onProgress = (progress) => reports.push(progress) && progress.objective !== undefined && stop.abort();
      const answer = await solver.solve(model, { signal: stop.signal, onProgress });
      expect(answer.status).toBe('feasible');
      expect(answer.objective).toBeLessThanOrEqual(reports.find(({ objective }) => objective).objective + 1e-3);
      for (const { bound = -Infinity } of [answer, ...reports]) expect(bound).toBeLessThanOrEqual(optimum);
    });

    it('never takes a time limit for a proof, and falls back on the start', async () => {
      const { model, optimum } = endless();
      expect(await solver.solve(model, { timeLimit: 0 })).toMatchObject({ status: 'unknown' });
      expect((await solver.solve(model, { timeLimit: 0.02 })).status).toMatch(/^(unknown|feasible)$/);
      const known = coverage(4, 'budget', even, even);
      const aborted = await solver.solve(known.model, { start: known.best, signal: AbortSignal.abort() });
      expect(aborted.status).toBe('feasible');
      expect(aborted.objective).toBeCloseTo(known.optimum, 9);
      const timed = await solver.solve(model, { timeLimit: 0.3 });
      expect(timed.status).toMatch(/^(unknown|feasible)$/);
      expect(timed.bound).toBeLessThanOrEqual(optimum);
    });

    it('solves several models at once', async () => {
      const cases = range(2).map((seed) => knapsack(seed + 10));
      const answers = await Promise.all(cases.map(({ model }) => solver.solve(model)));
      cases.forEach((known, at) => expectTruth(answers[at], known));
    });

    it.skipIf(!abilities.deterministic)('breaks ties the same way each time', async () => {
      const { model } = coverage(5, 'target', even, () => 1, 0.6);
      expect((await solver.solve(model)).values).toEqual((await solver.solve(model)).values);
    });
  });
}
