import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runScenario, solveMarxan } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { hasProgram, hasSharedData, sharedPath } from '../../../../tools/testing/needs.js';
import { rounds } from '../../../../tools/testing/rounds.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { SETTINGS, writeProject } from '../../../readers/test/marxan/project.js';

it("weighs the boundary by the project's BLM, or by the one given", async () => {
  expect(await solveMarxan(writeProject())).toMatchObject({ status: 'optimal', selected: ['2', '3'], objective: 11 });
  expect(await solveMarxan(writeProject(), { blm: 0 })).toMatchObject({ selected: ['1', '4'], objective: 3.5 });
});

it('meets occurrence targets', async () => {
  const { selected, features } = await solveMarxan(writeProject({ 'input/spec.dat': 'id,targetocc\n10,0\n20,2\n' }));
  expect(selected).toEqual(['3', '4']);
  expect(features[1]).toMatchObject({ held: 8, occurrenceTarget: 2, occurrencesHeld: 2 });
});

it('adds a diversity target over the features that are tips of a tree', async () => {
  const project = writeProject({ 'input/spec.dat': 'id,prop,name\n10,0.5,Aus bus\n20,0,Cus dus\n30,0,heath\n' });
  const tree = { text: '(Aus_bus:1,Cus_dus:3);' };
  expect(await solveMarxan(project, { tree, rooted: true })).toMatchObject({ selected: ['1'], diversity: 1 });
  const result = await solveMarxan(project, { tree, rooted: true, target: '90%' });
  expect(result).toMatchObject({ status: 'optimal', selected: ['2', '3'], diversity: 4 });
  expect(result.warnings.join()).toContain('heath');
});

it('names the feature whose target cannot be met', async () => {
  const result = await solveMarxan(writeProject(), { exclude: ['3', '4'] });
  expect(result.status).toBe('infeasible');
  expect(result.reasons.join()).toContain('feature 20 (Cus dus)');
});

it("writes Marxan's result files", async () => {
  const project = writeProject({ 'input/spec.dat': 'id,prop,name\n10,0.5,=1+1\n20,0.25,"Cus, dus"\n' });
  const outDir = join(dirname(project), 'output');
  await solveMarxan(project, { outDir });
  const lines = (name: string) =>
    readFileSync(join(outDir, `row_${name}.csv`), 'utf8')
      .trimEnd()
      .split('\n');
  expect(readdirSync(outDir).filter((name) => name !== 'solves')).toHaveLength(4);
  expect(lines('best')).toEqual(['PUID,SOLUTION', '1,0', '2,1', '3,1', '4,0']);
  expect(lines('ssoln')).toEqual(['"planning_unit","number"', '1,0', '2,1', '3,1', '4,0']);
  expect(lines('mvbest').slice(1)).toEqual(["10,'=1+1,4,4,0,1,0,0,yes,1", '20,"Cus, dus",2,6,0,1,0,0,yes,1']);
  expect(lines('mvbest')[0]).toContain('"Occurrence Target ","Occurrences Held","Separation Target ",');
  // Of the 13 sides of four squares in a row, the middle two share 1 and have 6 around them.
  expect(lines('sum')[1]).toBe(`1,11,5,2,6,13,1,6,6,${1 / 13},0,0,0,1`);
});

it.each(['ASYMMETRICCONNECTIVITY', 'CONNECTIVITYIN'])('refuses %s only where boundaries count', async (key) => {
  const project = (lines: string) => writeProject({ 'input.dat': `${key} 1\n${lines}` });
  const free = { selected: ['1', '4'], objective: 3.5, notes: expect.arrayContaining([expect.stringContaining(key)]) };
  expect(await solveMarxan(project(`BLM 1\n${SETTINGS.replace(/BOUNDNAME.*/, '')}`))).toMatchObject(free);
  expect(await solveMarxan(project(SETTINGS))).toMatchObject(free);
  expect(await solveMarxan(project(`BLM 1\n${SETTINGS}`), { blm: 0 })).toMatchObject(free);
  await expect(solveMarxan(project(`BLM 1\n${SETTINGS}`))).rejects.toThrow(`line 1: ${key}`);
  for (const options of [{ blm: 2 }, { connected: true }, { blm: 0, connected: true }]) {
    await expect(solveMarxan(project(SETTINGS), options)).rejects.toThrow(key);
  }
});

describe.skipIf(!hasSharedData())('published projects', () => {
  // Each ceiling is the cost of a valid selection that another solver found, and each floor a bound that it proved.
  it.each([
    ['marxan-tasmania/input.dat', '1%', 99826848, 99885895],
    ['marxan-tasmania-qmarxan/input.dat', '1%', 13818503493, 13818503494],
    ['marxan-connect-reef/input_no_connect.dat', '20%', 82.8, 99],
    ['marxan-us-forests/input.dat', '12%', 60045, 67292],
    ['marxan-british-columbia/input.dat', '1%', 9679704006, 9695881694],
  ])('%s reaches a true gap of %s', { timeout: 120_000 }, async (path, gap, floor, ceiling) => {
    const { objective, bound, stoppedBy, features } = await solveMarxan(sharedPath(`data/${path}`), { gap });
    expect(stoppedBy).toBe('gap');
    expect(objective).toBeGreaterThanOrEqual(floor);
    expect(bound).toBeLessThanOrEqual(ceiling);
    expect(features.filter(({ held, target }) => held < target * (1 - 1e-12))).toEqual([]);
  });
});

/** A simulated square grid with patchy features. */
function gridProject(seed: number, side: number): string {
  const random = seededRandom(seed);
  const cells = [...Array(side * side).keys()];
  const features = [1, 2, 3, 4, 5, 6];
  const table = (header: string, rows: unknown[][]) => [header, ...rows].join('\n');
  const amounts = features.flatMap((id) => {
    const centre = random() * cells.length;
    return cells
      .filter((cell) => Math.abs(cell - centre) < random() * cells.length)
      .map((cell) => [id, cell, Math.min(1, 2 * random())]);
  });
  const borders = cells.flatMap((cell) => [
    [cell, (cell + 1) % side ? cell + 1 : cell, 1],
    [cell, cell + side < cells.length ? cell + side : cell, 1],
  ]);
  return writeProject({
    'input/pu.dat': table(
      'id,cost',
      cells.map((cell) => [cell, seed % 2 ? 10 : 5 + 10 * random()]),
    ),
    'input/spec.dat': table(
      'id,prop',
      features.map((id) => [id, 0.3]),
    ),
    'input/puvspr.dat': table('species,pu,amount', amounts),
    'input/bound.dat': table('id1,id2,boundary', borders),
  });
}

it.skipIf(!hasProgram('cbc'))(
  'proves the optima that cbc proves on the plain model',
  { timeout: 300_000 },
  async () => {
    for (let seed = 0; seed < rounds(4, 'SPLITDIV_GRIDS'); seed++) {
      const project = gridProject(seed, 6);
      const options = { solver: 'cbc', blm: [0.3, 1, 3][seed % 3] };
      const [own, plain] = [
        await solveMarxan(project, options),
        await solveMarxan(project, { ...options, presolve: false }),
      ];
      expect([own.status, plain.status, plain.provedBy]).toEqual(['optimal', 'optimal', 'solver']);
      expect(own.objective).toBeCloseTo(plain.objective, 6);
    }
  },
);

it('refuses directed connections in a step that shares its data with one that has no use for them', async () => {
  const steps = 'steps: [{ name: a, blm: 0 }, { name: b, blm: 1 }]';
  const project = writeProject({
    'input.dat': `ASYMMETRICCONNECTIVITY 1\n${SETTINGS}`,
    'study.yaml': `version: 1\nkind: marxan\nproject: input.dat\n${steps}`,
  });
  await expect(runScenario(join(dirname(project), 'study.yaml'))).rejects.toThrow(/step b: .*ASYMMETRIC/);
});
