import { describe, expect, it } from 'vitest';
import { hasProgram } from '../../../../tools/testing/needs.js';
import { rounds } from '../../../../tools/testing/rounds.js';
import { range } from '../../../core/test/support/random-diversity.js';
import { KINDS, randomProblem } from '../../../core/test/support/random-problem.js';
import { solveProblem } from './support.js';

const SEEDS = rounds(24);

const WAYS = {
  'as by default': {},
  'presolved, then by the solver': { builtInSearch: false },
  'as the plain model': { presolve: false },
};

for (const solver of ['glpk.js', 'cbc']) {
  describe.skipIf(solver === 'cbc' && !hasProgram('cbc')).each(Object.keys(WAYS))(`with ${solver}, %s`, (way) => {
    it.each(Object.keys(KINDS))('finds what brute force finds for %s', async (kind) => {
      for (const seed of range(solver === 'cbc' ? SEEDS / 4 : SEEDS)) {
        const truth = randomProblem(kind, 2e6 + seed, { wide: seed % 4 === 0 });
        const outcome = await solveProblem(truth.problem, { solver, ...WAYS[way] });
        expect(outcome.status, `seed ${seed}`).toBe(truth.optimum === undefined ? 'infeasible' : 'optimal');
        if (truth.optimum === undefined) continue;
        const found = truth.objectiveOf(outcome.selection);
        expect(
          [found, outcome.objective, outcome.bound].map(truth.isOptimal),
          `seed ${seed}: ${found} against ${truth.optimum}`,
        ).toEqual([true, true, true]);
      }
    });
  });
}
