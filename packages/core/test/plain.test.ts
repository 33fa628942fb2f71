import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findSolver } from '@splitdiv/solver-adapter';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasProgram } from '../../../tools/testing/needs.js';
import { rounds } from '../../../tools/testing/rounds.js';
import * as core from '../dist/index.js';
import { plainCase, type Case } from './support/plain-problems.js';

const { buildModel, buildProblem, InputError, readSolution, scoreSelection } = core;
const seeds = Array.from({ length: rounds(150) }, (_, seed) => seed);

const subsetsOf = (units: readonly string[]) =>
  Array.from({ length: 2 ** units.length }, (_, bits) => units.filter((_, at) => (bits >> at) & 1));

/** Infinite when no selection is valid. */
function optimumOf({ units, judge, maximises }: Case): number {
  const valid = subsetsOf(units)
    .map(judge)
    .filter(({ valid }) => valid);
  return (maximises ? Math.max : Math.min)(...valid.map(({ objective }) => objective));
}

describe('a problem from plain objects', () => {
  it('scores every selection as the definitions do', () => {
    const rounded = (...numbers: number[]) => numbers.map((number) => number.toFixed(8)).join();
    for (const seed of seeds) {
      const { input, goal, units, judge } = plainCase(seed);
      const problem = structuredClone(buildProblem(input, goal));
      const scores = subsetsOf(units).map((chosen) => scoreSelection(problem, chosen));
      const truths = subsetsOf(units).map(judge);
      expect(
        scores.map((one) => `${one.violations.length === 0} ${rounded(one.objective, one.diversity, one.cost)}`),
        `seed ${seed}`,
      ).toEqual(truths.map((one) => `${one.valid} ${rounded(one.objective, one.diversity, one.cost)}`));
    }
  });

  it('gives a model whose optimum is that of brute force', async () => {
    const solver = await findSolver('highs');
    const statuses = new Set<string>();
    for (const seed of seeds) {
      const stated = plainCase(seed);
      const problem = buildProblem(stated.input, stated.goal);
      const model = buildModel(problem);
      const [best, { status, objective, values }] = [optimumOf(stated), await solver.solve(model)];
      statuses.add(status);
      expect(status, `seed ${seed}`).toBe(Number.isFinite(best) ? 'optimal' : 'infeasible');
      if (!values) continue;
      const found = readSolution(problem, values);
      expect(stated.judge(found.selected).valid, `seed ${seed}`).toBe(true);
      expect(found.objective, `seed ${seed}`).toBeCloseTo(best, 6);
      expect(model.sign * objective! + model.offset, `seed ${seed}`).toBeCloseTo(best, 5);
    }
    expect(statuses.size).toBe(2);
  });

  it.skipIf(!hasProgram('glpsol')).for([
    ['--lp', core.writeLp],
    ['--freemps', core.writeMps],
  ] as const)('goes through glpsol %s and back to names', ([format, write]) => {
    const folder = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const seed of seeds.slice(0, 40)) {
      const stated = plainCase(seed);
      const [best, problem] = [optimumOf(stated), buildProblem(stated.input, stated.goal)];
      if (!Number.isFinite(best)) continue;
      writeFileSync(join(folder, 'model'), write(buildModel(problem)));
      execFileSync('glpsol', [format, 'model', '--write', 'answer'], { cwd: folder });
      const columns = readFileSync(join(folder, 'answer'), 'utf8').matchAll(/^j \d+ (\S+)$/gm);
      const values = Array.from(columns, ([, value]) => Number(value));
      const { objective, violations } = readSolution(problem, values);
      expect([objective, violations], `seed ${seed}`).toEqual([expect.closeTo(best, 6), []]);
    }
  });
});

describe('bad input', () => {
  const tree = '((a:1,b:2):3,(c:4,d:5):6);';
  const areas = { north: ['a', 'b'], south: { c: 2, d: 1 } };
  const foodWebs = { all: { a: ['b'] } };

  it.each<[object, object, RegExp]>([
    [{ cost: {} }, {}, /^input has no field "cost"\. Its fields are .*costs/],
    [{ tree: undefined }, {}, /There are no taxa/],
    [{ tree: 7 }, {}, /^input\.tree must be text, not 7/],
    [{ tree: '(a,b);' }, {}, /^input\.tree: A branch length .* is missing/],
    [{ tree: '(a:1e200,b:1);' }, {}, /too large/],
    [{ alignment: '>a\nAC' }, {}, /not both/],
    [{ tree: undefined, alignment: '>a\nAC', rooted: true }, {}, /rooted needs input\.tree/],
    [{ otherTaxa: ['a'] }, {}, /lists "a" twice/],
    [{ taxonWeights: new Map([['a', 1]]) }, {}, /must be a plain object, not this Map/],
    [{ taxonWeights: { A: 1 } }, {}, /no taxon named "A"/],
    [{ costs: { a: 1, b: 1, c: 1 } }, {}, /costs lacks "d"/],
    [{ costs: { a: '1' } }, {}, /^input\.costs\.a must be a number .* not "1"/],
    [{ costs: { a: NaN } }, {}, /not NaN/],
    [{ costs: null }, {}, /not null/],
    [{ include: 'a' }, {}, /must be an array/],
    [{ include: ['a'], exclude: ['a'] }, {}, /both list "a"/],
    [{ areas: {} }, {}, /is empty/],
    [{ areas: { north: { a: -1 } } }, {}, /^input\.areas\.north\.a must be/],
    [{ areas, include: ['a'] }, {}, /no area named "a"/],
    [{ areas, foodWebs }, {}, /foodWebs is for choosing taxa/],
    [{ areas, borders: { north: { south: 1 }, south: { north: 2 } } }, {}, /as both 1 and 2/],
    [{ minimumAmounts: { a: 1 } }, {}, /is for choosing areas/],
    [{ foodWebs: { a: ['b'] } }, {}, /^input\.foodWebs\.a must be a plain object/],
    [{ foodWebs: { all: { a: { b: 0 } } } }, {}, /must be above 0/],
    [{ foodWebs, diets: { b: 0.5 } }, {}, /"b" has no prey/],
    [{ foodWebs, outsideFood: { a: 30 } }, {}, /a share from 0 to 1/],
    [{}, { k: 2 }, /^goal has no field "k"/],
    [{}, { size: 1.5 }, /whole number/],
    [{}, { target: 95 }, /a share from 0 to 1/],
    [{}, { target: 0.5, size: 2 }, /target finds the least cost/],
    [{}, { size: 2, worstCase: true }, /several trees/],
    [{ tree: tree + tree }, { worstCase: true }, /a size or a budget/],
    [{ areas }, { blm: 1 }, /blm needs the borders/],
    [{ areas }, { connected: true }, /connected needs the borders/],
    [{}, { diet: 0.5 }, /needs a food web/],
    [{}, { partnerShare: 0.5 }, /needs a mutualism/],
    [{}, { groups: [{ name: 'x', taxa: ['a'], atLeast: 2 }] }, /2 of only 1/],
    [{}, { groups: [{ taxa: ['a'] }] }, /groups\[0\]\.name must be text/],
    [{}, { groups: [{ name: 'x', taxa: ['a'], count: 1 }] }, /no field "count"/],
  ])('refuses %j with the goal %j', (input, goal, message) => {
    const build = () => buildProblem({ tree, ...input }, goal);
    expect(build).toThrow(InputError);
    expect(build).toThrow(message);
  });

  it.each<[object, RegExp]>([
    [{ areas: { north: ['a', 'b', 'c'] } }, /in no area.*"d"/],
    [{ foodWebs: { all: { a: ['a', 'b'] } } }, /to itself does not count: "a"/],
    [{ tree: `${tree}(a:1,b:1,c:1);` }, /some trees lack/],
    [{ tree: `#NEXUS\nBEGIN TREES; TREE t = ${tree} END; BEGIN SETS; TAXSET north = a b; END;` }, /SETS block/],
  ])('warns of what it leaves out of %j', (input, message) => {
    expect(buildProblem({ tree, ...input }).warnings).toEqual([expect.stringMatching(message)]);
  });

  it('takes a border that is listed under both its areas once', () => {
    const problem = buildProblem({ tree, areas, borders: { north: { south: 3 }, south: { north: 3 } } }, { blm: 1 });
    expect(scoreSelection(problem, ['north']).cost).toBe(4);
  });

  it("checks names and a solver's values", () => {
    const problem = buildProblem({ tree }, { size: 2 });
    expect(() => scoreSelection(problem, ['z'])).toThrow(/no unit named "z"/);
    expect(() => scoreSelection({ tree } as never, [])).toThrow(/not a problem/);
    expect(() => readSolution(problem, [1, 0.5, 0, 0])).toThrow(/Column 1, for "b", must be 0 or 1, not 0.5/);
    expect(() => readSolution(problem, [1, 1])).toThrow(/Column 2/);
    expect(readSolution(problem, [1, 0.9999999, -1e-9, 1])).toMatchObject({
      selected: ['a', 'b', 'd'],
      violations: ['3 are chosen, and the size is 2.'],
    });
  });
});
