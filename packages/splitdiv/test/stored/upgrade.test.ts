// Each folder beside this file holds a run as that release stored it. They must never be edited.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { report, runScenario } from 'splitdiv';
import { expect, it } from 'vitest';
import { reopenAnyRun } from '../../dist/node/scenarios/any-run.js';
import { reopenRun } from '../../dist/node/scenarios/records.js';
import { statusOf } from '../../dist/node/cluster/status.js';
import { folderWith } from '../folders.js';

function runOf(release) {
  const at = folderWith();
  cpSync(fileURLToPath(new URL(release, import.meta.url)), at(), { recursive: true });
  return {
    at,
    status: async () => statusOf(await reopenRun(at('run'))),
    points: () => readdirSync(at('run/points')).map((name) => readFileSync(at(`run/points/${name}`), 'utf8')),
    async resume(options: object = { jobs: 1 }) {
      const { steps } = await runScenario(at('study.yaml'), { outDir: at('run'), ...options });
      return Object.fromEntries(steps.map(({ name, result, ranking }) => [name, (result ?? ranking) as any]));
    },
  };
}

it('counts the points of 0.1.0, and says which must be proved again', async () => {
  const { steps, notes, complete } = await runOf('0.1.0').status();
  expect(steps.map(({ name, finished, missing, toProveAgain }) => [name, finished, missing, toProveAgain])).toEqual([
    ['chained', 16, 0, 0],
    ['nested', 3, 0, 0],
    ['worst', 0, 1, 1],
    ['borders', 1, 1, 1],
    ['span', 0, 1, 1],
    ['marxan', 0, 1, 1],
    ['misread', 0, 1, 1],
  ]);
  expect(complete).toBe(false);
  expect(notes.join()).toContain('3 points stored by splitdiv 0.1.0 must be proved again');
});

it('corrects the wrong optima of 0.1.0, solves nothing else, and keeps its files', async () => {
  const run = runOf('0.1.0');
  const before = run.points().filter((text) => text.includes('splitdiv-point'));
  const { chained, borders, span, marxan, misread } = await run.resume();
  expect(borders.results.map(({ objective }) => objective)).toEqual([2, 2]);
  expect(marxan.objective).toBeCloseTo(8.7, 12);
  expect(misread.objective).toBe(32);
  expect(span.sets.map(({ selected }) => selected)).toEqual([['a', 'b']]);
  expect(chained.notes.join()).not.toContain('proved again');
  expect(run.points()).toEqual(expect.arrayContaining(before));
  expect(run.points()).toHaveLength(before.length + 5 + 1);
  expect(await run.status()).toMatchObject({ complete: true, notes: [] });
  // As `collect` would, after other machines did the proving.
  const collected = await run.resume();
  for (const name of ['worst', 'borders', 'span', 'marxan', 'misread']) {
    expect(collected[name].notes.join(), name).toContain('1 point stored by splitdiv 0.1.0 had to be proved again');
  }
});

it('proves a point of 0.1.0 again when its table is now read differently, though its own value stands', async () => {
  const run = runOf('0.1.0-tables');
  expect((await run.status()).steps.map(({ name, finished }) => [name, finished])).toEqual([
    ['plain', 2],
    ['blank', 0],
    ['comma', 0],
  ]);
  const { plain, blank, comma } = await run.resume();
  expect([plain.results[0].selected, blank.selected, comma.selected]).toEqual([['a'], ['b'], ['b']]);
  expect(blank.notes.join()).toContain('proved again, because that release read the input files differently');
});

it('counts the points of 0.2.0', async () => {
  expect(await runOf('0.2.0').status()).toMatchObject({ complete: true, steps: [{ finished: 3 }] });
});

it('finds a raster with a sidecar, and distrusts files that 0.1.0 misread even where its answer still adds up', async () => {
  const run = runOf('0.1.0-readings');
  expect((await run.status()).steps.map(({ name, finished, toProveAgain }) => [name, finished, toProveAgain])).toEqual([
    ['sidecar', 2, 0],
    ['packed', 0, 1],
    ['typed', 0, 1],
  ]);
  const { packed, typed } = await run.resume();
  expect(packed.status).toBe('optimal');
  // The longest path from the root, to a pollinator that needs no prey.
  expect(typed.objective).toBe(10 + 9 + 8);
});

it('carries on a problem that 0.2.0 had split', async () => {
  const at = folderWith();
  cpSync(fileURLToPath(new URL('0.2.0-solves', import.meta.url)), at(), { recursive: true });
  const notes: unknown[] = [];
  const { steps } = await runScenario(at('study.yaml'), {
    outDir: at('run'),
    onProgress: ({ note }) => notes.push(note),
  });
  expect(steps[0].result).toMatchObject({ status: 'optimal', objective: 14 });
  expect(notes.join()).toContain('Reused a saved');
});

it('opens the scenario, the points and the results that use the options of 0.2.0', async () => {
  const run = runOf('0.2.0-options');
  const points = run.points();
  const names = ['ranges', 'benefit', 'chances', 'risk', 'piece', 'limits', 'ranking'];
  const stored = names.map((name) => JSON.parse(readFileSync(run.at(`run/${name}.json`), 'utf8')));
  for (const name of names) {
    await report(run.at(`run/${name}.json`), { report: run.at(`${name}.html`) });
    expect(readFileSync(run.at(`${name}.html`), 'utf8'), name).toContain('<svg');
  }
  const resumed = await run.resume({});
  const answer = ({ status, objective, selected, ranking }) => ({ status, objective, selected, ranking });
  expect(names.map((name) => answer(resumed[name]))).toMatchObject(stored.map(answer));
  expect(run.points()).toEqual(points);
});

it("opens 0.2.0's record of a command, with its piped data", async () => {
  const at = folderWith();
  cpSync(fileURLToPath(new URL('0.2.0-command', import.meta.url)), at(), { recursive: true });
  const status = await statusOf(await reopenAnyRun(at('run')));
  expect(status).toMatchObject({ command: 'areas', complete: true, steps: [{ points: 2, finished: 2 }] });
});
