import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { run, type RangeResult } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../folders.js';
import { landscape, small, subsetsOf, timeless } from './support.js';
import Papa from 'papaparse';

const land = landscape(7);
const boundary = { text: land.files['borders.csv'] };
const range = (options: object) => run({ kind: 'areas', ...land.options, ...options }) as Promise<RangeResult>;

it('solves a product of ranges in order, and the same way on any number of jobs', async () => {
  const out = folderWith()('curve.csv');
  const options = { boundary, budget: '3:24:3', blm: [0, 0.5] };
  const alone = await range({ ...options, jobs: 1, out });
  const points = [3, 6, 9, 12, 15, 18, 21, 24].flatMap((budget) => [0, 0.5].map((blm) => ({ budget, blm })));
  const best = points.map(({ budget, blm }) =>
    Math.max(
      ...subsetsOf(land.areas)
        .filter((chosen) => land.cost(chosen, blm) <= budget)
        .map(land.diversity),
    ),
  );
  expect(alone).toMatchObject({ status: 'optimal', varied: ['budget', 'blm'] });
  expect(alone.results.map(({ point }) => point)).toEqual(points);
  expect(alone.results.map(({ objective }) => objective)).toEqual(best);
  expect(timeless((await range({ ...options, jobs: 3 })).results)).toEqual(timeless(alone.results));
  const rows = Papa.parse(readFileSync(out, 'utf8').trim(), { header: true, dynamicTyping: true }).data;
  expect(rows).toMatchObject(points.map((point, at) => ({ ...point, diversity: best[at] })));
});

it('makes each nested selection the best that contains the last', async () => {
  const { results } = await range({ budget: '2:12:2', nested: true });
  results.forEach(({ point, selected, objective }, at) => {
    const holds = (chosen: readonly string[]) =>
      (results[at - 1]?.selected ?? []).every((area) => chosen.includes(area));
    const allowed = subsetsOf(land.areas).filter((chosen) => holds(chosen) && land.cost(chosen) <= point.budget!);
    expect(holds(selected)).toBe(true);
    expect(objective).toBe(Math.max(...allowed.map(land.diversity)));
  });
  await expect(range({ size: [3, 2], nested: true })).rejects.toThrow('rising order');
});

it('goes on past points that have no solution', async () => {
  const options = { tree: small('tree.nwk'), foodWeb: small('web-with-loop.csv'), include: ['Fus_hus'], jobs: 1 };
  const { status, results } = (await run({ kind: 'taxa', ...options, size: '2:3', diet: '50,100%' })) as RangeResult;
  expect(status).toBe('infeasible');
  expect(results.map(({ objective }) => objective)).toEqual([17, null, 30, 30]);
});

it('passes an abort on to its worker threads', async () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage.includes('points done') && controller.abort();
  const { results } = await range({ budget: '1:16', jobs: 2, signal: controller.signal, onProgress });
  expect(results.at(-1)).toMatchObject({ status: 'unknown', stoppedBy: 'interrupt' });
});

describe('with a folder for stored points', () => {
  const options = { budget: '1:16', jobs: 1 };
  const stamps = (folder: string) => readdirSync(folder).map((name) => [name, statSync(`${folder}/${name}`).ino]);

  it('resumes after an abort, and ends as an unbroken run does', async () => {
    const at = folderWith();
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage.startsWith('5 of') && controller.abort();
    const first = await range({ ...options, outDir: at(), signal: controller.signal, onProgress });
    expect(first.status).toBe('unknown');
    expect(first.results.at(-1)).toMatchObject({ status: 'unknown', stoppedBy: 'interrupt' });
    const finished = stamps(at('points')).filter(([name]) => !String(name).includes('interrupted'));
    expect(finished).toHaveLength(5);
    const resumed = await range({ ...options, outDir: at() });
    expect(stamps(at('points'))).toEqual(expect.arrayContaining(finished));
    expect(stamps(at('points'))).toHaveLength(16);
    expect(timeless(resumed)).toEqual(timeless(await range(options)));
    expect(JSON.parse(readFileSync(at('result.json'), 'utf8')).results).toEqual(resumed.results);
  });

  it('never serves a point of other inputs or settings, or a damaged one', async () => {
    const at = folderWith(land.files);
    const ask = async (more = {}) => {
      const { results } = await range({ costs: at('costs.csv'), size: [2], outDir: at('out'), ...more });
      return results[0];
    };
    const first = await ask();
    expect(await ask()).toEqual(first);
    const [name] = readdirSync(at('out/points'));
    const path = at(`out/points/${name}`);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/"cost": \d+/, '"cost": 999'));
    expect((await ask()).cost).toBe(first.cost);
    for (const area of first.selected) expect((await ask({ exclude: [area] })).selected).not.toContain(area);
    writeFileSync(at('costs.csv'), land.files['costs.csv'].replace(/,\d/g, ',50'));
    expect((await ask()).cost).toBe(100);
  });
});
