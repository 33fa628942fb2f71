import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { InputError, runScenario } from 'splitdiv';
import { expect, it } from 'vitest';
import { jsonSchema } from '../../dist/node/scenarios/schema.js';
import { Store } from '../../dist/node/stored/store.js';
import { folderWith } from '../folders.js';
import { landscape, subsetsOf } from './support.js';

const land = landscape(4);
const most = (size: number) =>
  Math.max(
    ...subsetsOf(land.areas)
      .filter(({ length }) => length <= size)
      .map(land.diversity),
  );
const HEAD = 'version: 1\nkind: areas\ntree: tree.nwk\noccurrences: sites.csv\n';

it('runs steps that share inputs and refer to each other, with paths from the file', async () => {
  const at = folderWith({
    ...land.files,
    'plans/study.yaml': `
version: 1
kind: areas
tree: ../tree.nwk
occurrences: ../sites.csv
jobs: 1
outDir: results
steps:
  - { name: rich, size: 2, tree: null, out: tables/rich.csv }
  - { name: curve, size: 1:3:1 }
  - { name: judged, kind: score, selection: { step: rich } }
  - { name: species, kind: taxa, size: 9 }
  - { name: hopeless, size: 1, include: [a0, a1] }
  - { name: after, kind: score, selection: { step: hopeless } }
`,
  });
  const { steps } = await runScenario(at('plans/study.yaml'));
  const [rich, curve, judged, species, hopeless] = steps.map(({ result }) => result as any);
  expect(rich.measure).toBe('richness');
  expect(curve.results.map(({ objective }) => objective)).toEqual([1, 2, 3].map(most));
  expect(judged.diversity).toBe(land.diversity(rich.selected));
  expect(species.diversity).toBe(land.pd(land.taxa));
  expect(hopeless.status).toBe('infeasible');
  expect(steps[5].skipped).toContain('hopeless');
  expect(readdirSync(at('plans/tables'))).toEqual(['rich.csv']);
  expect(JSON.parse(readFileSync(at('plans/results/curve.json'), 'utf8')).results).toEqual(curve.results);
});

it('takes JSON with no steps, and options that override the file', async () => {
  const scenario = { version: 1, kind: 'areas', tree: 'tree.nwk', occurrences: 'sites.csv', size: 2, solver: 'none' };
  const at = folderWith({ ...land.files, 'one.json': JSON.stringify(scenario, null, '\t') });
  const { steps } = await runScenario(at('one.json'), { solver: 'auto' });
  expect(steps).toMatchObject([{ name: 'result', result: { objective: most(2) } }]);
});

it.each([
  ['', 1, '"version: 1"'],
  ['kind: areas\nversion: 2\n', 2, 'Update splitdiv'],
  [`${HEAD}size: [1,\n`, 6, 'not valid YAML'],
  [`${HEAD}size: 1\nsize: 2\n`, 6, 'unique'],
  [`${HEAD}size: 1\ntime-limit: 3\n`, 6, 'Did you mean "timeLimit"?'],
  [`${HEAD}size: 1\ninclude: [001]\n`, 6, 'in quotes'],
  [`${HEAD}size: 1\nfoodWeb: web.csv\n`, 6, 'does not apply to areas'],
  [`${HEAD}size: 1\ncosts: none.csv\n`, 6, 'no such file'],
  [`${HEAD}diet: 5%\nsteps:\n- name: a\n  size: 1\n`, 5, 'none of the steps'],
  [`${HEAD}out: a.csv\nsteps:\n- name: a\n  size: 1\n`, 5, 'every step would write'],
  [`${HEAD}steps:\n- size: 1\n`, 6, '"name" is missing'],
  [`${HEAD}steps:\n- just text\n`, 6, 'each step'],
  [`${HEAD}steps:\n- name: ../a\n  size: 1\n`, 6, 'names files'],
  [`${HEAD}steps:\n- name: a\n  size: 1\n- name: A\n  size: 2\n`, 8, 'two steps'],
  [`${HEAD}steps:\n- name: a\n  size: 1\n- name: b\n  rooted: true\n  target: 95\n`, 10, 'write 95%'],
  [`${HEAD}steps:\n- name: a\n  kind: score\n  selection: { step: b }\n`, 8, 'no earlier step'],
  [`${HEAD}steps:\n- name: a\n  size: 1:2\n- name: b\n  kind: score\n  selection: { step: a }\n`, 10, 'one selection'],
  [`${HEAD}steps:\n- name: a\n  size: 1\n  first: b.json\n`, 8, 'first'],
  [`${HEAD}steps:\n- name: a\n  size: 1\n- name: b\n  kind: score\n  selection: [a99]\n`, 8, 'a99'],
  [`${HEAD}steps:\n- name: a\n  size: 1\n- name: b\n  kind: compare\n  first: { step: a }\n`, 8, '"second" is missing'],
])('gives the line of a fault before solving: %j', async (text, line, message) => {
  const at = folderWith({ ...land.files, 's.yaml': text });
  const onProgress = ({ stage }) => expect(stage).toBe('reading the inputs');
  const error = await runScenario(at('s.yaml'), { onProgress }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ file: at('s.yaml'), line, message: expect.stringContaining(message) });
});

it("lets no step write over another's input, or over the scenario", async () => {
  const steps = '- { name: a, size: 1, out: costs.csv }\n- { name: b, size: 1, costs: costs.csv }\n';
  const own = { version: 1, kind: 'taxa', tree: 'tree.nwk', size: 2, outDir: '.' };
  const at = folderWith({ ...land.files, 's.yaml': `${HEAD}steps:\n${steps}`, 'result.json': JSON.stringify(own) });
  await expect(runScenario(at('s.yaml'))).rejects.toThrow('replace the input');
  await expect(runScenario(at('result.json'))).rejects.toThrow('replace the input');
});

it('publishes a current schema (renew it with "splitdiv schema > packages/splitdiv/scenario.schema.json")', () => {
  expect(JSON.parse(readFileSync(new URL('../../scenario.schema.json', import.meta.url), 'utf8'))).toEqual(
    jsonSchema(),
  );
});

it('opens a scenario and a stored point of version 1', async () => {
  const stored = fileURLToPath(new URL('version-1/', import.meta.url));
  const { steps } = await runScenario(`${stored}scenario.yaml`);
  expect(steps.map(({ result }) => (result as any).diversity)).toEqual([26, 26]);
  const [point] = readdirSync(`${stored}run/points`).filter((name) => name !== 'run.json');
  expect(await new Store(`${stored}run`).read(point.replace('.json', ''))).toMatchObject({ answer: { objective: 26 } });
});

it('warns of a scenario in a legacy code page, unless its encoding is stated', async () => {
  // In windows-1250 the byte F8 is ř.
  const study = (more = '') => Buffer.from(`${HEAD}title: Dvo\xf8ák\nsize: 1\n${more}`, 'latin1');
  const at = folderWith({ ...land.files, 'bare.yaml': study(), 'stated.yaml': study('encoding: windows-1250') });
  const guessed = await runScenario(at('bare.yaml'));
  expect(guessed.steps[0].result?.warnings).toEqual([
    expect.stringContaining('bare.yaml is not UTF-8 and was read as'),
  ]);
  const named = folderWith({ ...land.files, 'bare.yaml': study('costs: \xf8.csv') })('bare.yaml');
  await expect(runScenario(named)).rejects.toThrow(/no such file.*bare.yaml is not UTF-8/);
  const read = { title: 'Dvořák', steps: [{ result: { warnings: [] } }] };
  expect(await runScenario(at('stated.yaml'))).toMatchObject(read);
  expect(await runScenario(at('bare.yaml'), { encoding: 'windows-1250' })).toMatchObject(read);
});
