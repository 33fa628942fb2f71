import { selectAreas, selectTaxa, solveMarxan } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { hasProgram } from '../../../../tools/testing/needs.js';
import { rounds } from '../../../../tools/testing/rounds.js';
import { dice, range, sum } from '../../../core/test/support/random-diversity.js';
import { solveProblem } from './support.js';
import { folderWith } from '../folders.js';
import { GOALS, islandProblem } from './islands.js';

const SEEDS = range(Math.ceil(rounds(40) / 20));
const PLAIN = { presolve: false, solver: hasProgram('cbc') ? 'cbc' : 'highs' };

async function optimumOf(problem, options = {}) {
  const { status, objective } = await solveProblem(problem, options);
  expect(status).toBe('optimal');
  return objective;
}

describe.each(GOALS)('islands of 25 to 150 units, for %s', (goal) => {
  it.each([1e5, 1e8])('are taken whole when borders cost %d times as much as units', async (ratio) => {
    for (const seed of SEEDS) {
      const { problem, bestOfIslands } = islandProblem(goal, seed + ratio, ratio);
      const truth = bestOfIslands();
      for (const options of [{}, PLAIN, { builtInSearch: false, solver: 'glpk.js' }]) {
        expect((await optimumOf(problem, options)) / truth, `seed ${seed}`).toBeCloseTo(1, 11);
      }
    }
  });

  it.each([2, 30])('agree with the plain model when borders of %d times the cost are worth cutting', async (ratio) => {
    for (const seed of ratio === 2 ? SEEDS : SEEDS.map((at) => 4 + at)) {
      const { problem } = islandProblem(goal, seed, ratio);
      expect((await optimumOf(problem)) / (await optimumOf(problem, PLAIN)), `seed ${seed}`).toBeCloseTo(1, 8);
    }
  });
});

describe('a budget that two areas with a long border use up exactly', () => {
  const pair = (border, perimeter) => ({
    occurrences: ['a', 'b', 'c'].map((area) => ({ area, taxon: `in ${area}` })),
    costs: [0.1, 0.1, 0.2].map((cost, at) => ({ area: 'abc'[at], cost })),
    boundary: [
      ['area1', 'area2', 'length'],
      ['a', 'b', border],
      ['a', 'a', perimeter],
      ['b', 'b', border],
      ['c', 'c', 0],
    ],
    blm: 1,
  });

  it.each([
    [5000, 5000, 0.2],
    [5e9, 5e9, 0.2],
    [5e6, 5_000_000.003, 0.203],
    [5e6, 5_000_000.007, 0.207],
  ])('is met with a border of %d and a perimeter of %d', async (border, perimeter, budget) => {
    for (const include of [undefined, ['a']]) {
      const result = await selectAreas({ ...pair(border, perimeter), budget, include });
      expect([result.status, result.selected]).toEqual(['optimal', ['a', 'b']]);
    }
  });
});

it("keeps every digit of an exposed edge in Marxan's bound.dat beside a long border", async () => {
  const at = folderWith({
    'input.dat': 'BLM 1\nINPUTDIR .\nPUNAME pu.dat\nSPECNAME spec.dat\nPUVSPRNAME puvspr.dat\nBOUNDNAME bound.dat\n',
    'pu.dat': 'id,cost\n1,0.1\n2,0.1\n3,0.323456795\n',
    'spec.dat': 'id,target\n1,2\n',
    'puvspr.dat': 'species,pu,amount\n1,1,1\n1,2,1\n1,3,2\n',
    'bound.dat': 'id1,id2,boundary\n1,2,10000000\n1,1,0.1234567849\n',
  });
  const { status, selected, objective } = await solveMarxan(at('input.dat'));
  expect([status, selected]).toEqual(['optimal', ['1', '2']]);
  expect(objective).toBeCloseTo(0.3234567849, 14);
});

describe.each(['glpk.js', 'highs', 'cbc'])('the worst case with %s', (solver) => {
  it.skipIf(solver === 'cbc' && !hasProgram('cbc')).each([1e-6, 1e-8])(
    'tells apart sisters on branches of %d, which make millions of near ties',
    async (tiny) => {
      const roll = dice(1);
      const stems = range(3).map(() => range(24).map(() => 0.1 + roll.next()));
      const cherry = (stem, at) => `(a${at}:${tiny},b${at}:${2 * tiny}):${stem}`;
      const text = stems.map((own) => `(${own.map(cherry).join()});`).join('\n');
      // One cherry is lost whole, and every other keeps its longer tip.
      const shareWithout = (lost) =>
        Math.min(...stems.map((own) => (sum(own) - own[lost] + 46 * tiny) / (sum(own) + 72 * tiny)));
      const truth = Math.max(...range(24).map(shareWithout));
      for (const presolve of [true, false]) {
        const result = await selectTaxa({ tree: { text }, rooted: true, worstCase: true, size: 23, solver, presolve });
        expect(result.status).toBe('optimal');
        expect(Math.abs(result.objective - truth)).toBeLessThan(2e-9);
      }
    },
  );
});
