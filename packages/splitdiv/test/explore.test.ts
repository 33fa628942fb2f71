import { readFileSync } from 'node:fs';
import { rank, report, run, selectAreas, type RankOptions, type Result } from 'splitdiv';
import { blobFiles, guessRoles, inspect, solveLive } from 'splitdiv/internal/explore';
import { describe, expect, it } from 'vitest';
import { folderWith } from './folders.js';

const TREE = '((oak:1,beech:2):3,(fern:4,(moss:5,liverwort:6):7):8);';
const SITES = 'site,species\nwood,oak\nwood,beech\ngorge,fern\ngorge,moss\nbog,liverwort\n';

const filesOf = (contents: Record<string, string | Buffer>) =>
  blobFiles(new Map(Object.entries(contents).map(([name, content]) => [name, new Blob([content])])));

describe('locks by name', () => {
  const data = { tree: { text: TREE }, occurrences: { text: SITES }, size: 2 };

  it('join those of the lists', async () => {
    expect(await selectAreas({ ...data, lockIn: 'bog', lockOut: ['Gorge'] })).toMatchObject({
      selected: ['wood', 'bog'],
      diversity: 27,
    });
    expect(await selectAreas({ ...data, include: ['gorge'], lockIn: 'bog' })).toMatchObject({
      selected: ['gorge', 'bog'],
      diversity: 22,
    });
  });

  it('set the ends of a ranking', async () => {
    const { ranking } = await rank({ ...data, size: undefined, lockIn: 'wood', lockOut: 'gorge' } as RankOptions);
    expect(ranking).toEqual(['wood', 'bog', 'gorge']);
  });

  it('refuse an unknown name, and one that is locked both ways', async () => {
    await expect(selectAreas({ ...data, lockOut: 'fen' })).rejects.toThrow(
      '--lock-out: nothing to choose is named "fen"',
    );
    await expect(selectAreas({ ...data, exclude: ['bog'], lockIn: 'bog' })).rejects.toThrow(
      'Locked both in and out: "bog"',
    );
  });

  it('show in a later report', async () => {
    const path = folderWith({ 't.nwk': TREE, 's.csv': SITES, 'a.csv': 'site,x,y\nwood,0,0\ngorge,1,0\nbog,0,1\n' });
    const files = { tree: path('t.nwk'), occurrences: path('s.csv'), areaTable: path('a.csv') };
    await selectAreas({ ...files, size: 2, lockIn: 'bog', out: path('r.json') });
    await report(path('r.json'), { report: path('r.html') });
    expect(readFileSync(path('r.html'), 'utf8')).toContain('Included in advance: 1.');
  });
});

it('guesses the role of each file, and of none twice', async () => {
  const grid = 'ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1\n';
  const contents = {
    'a.txt': TREE,
    'b.nwk': TREE,
    'c.csv': 'site,price\nwood,1\n',
    'd.csv': 'species,category\noak,EN\nfern,LC\n',
    'e.csv': 'predator,prey\nfox,hare\n',
    'models/oak.asc': grid,
    'models/oak.prj': '',
    'models/fern.asc': grid,
    'protected.asc': grid,
    'notes.md': 'site,species\n',
  };
  const uses = await guessRoles(Object.keys(contents), filesOf(contents));
  expect(Object.fromEntries(uses.map(({ name, role }) => [name, role]))).toStrictEqual({
    ...{ 'a.txt': 'tree', 'b.nwk': undefined, 'c.csv': 'costs', 'd.csv': 'risk', 'e.csv': 'foodWeb' },
    ...{ models: 'occurrences', 'protected.asc': 'include', 'notes.md': undefined },
  });
  expect(uses.flatMap(({ files }) => files).sort()).toEqual(Object.keys(contents).sort());

  const more = { ...contents, 'models/moss.asc': grid, 'ranges.gz': Buffer.from([0x1f, 0x8b, 8, 0, 1]) };
  const later = await guessRoles(Object.keys(more), filesOf(more), uses);
  expect(later.find(({ name }) => name === 'models')?.files).toContain('models/moss.asc');
  expect(later.slice(uses.length)).toMatchObject([{ name: 'ranges.gz', fault: expect.stringContaining('ranges.gz') }]);
});

it('prefers the file that is named for a role, and keeps Marxan tables for their project', async () => {
  const tables = { 'pu.dat': 'id,cost,status\n1,3,2\n', 'puvspr.dat': 'species,pu,amount\n1,1,1\n' };
  const contents = { ...tables, 'genes.nwk': TREE, 'tree.nwk': TREE, 'o.csv': 'id,species\n1,oak\n1,fern\n' };
  const uses = await guessRoles(Object.keys(contents), filesOf(contents));
  const used = Object.fromEntries(uses.flatMap(({ name, role }) => (role ? [[role, name]] : [])));
  expect(used).toEqual({ tree: 'tree.nwk', occurrences: 'o.csv' });
  const all = { ...contents, 'input.dat': 'PUNAME pu.dat\n' };
  const later = await guessRoles(Object.keys(all), filesOf(all), uses);
  expect(later.filter(({ name }) => name.endsWith('.dat'))).toMatchObject([
    { role: 'project', files: ['input.dat', 'pu.dat', 'puvspr.dat'] },
  ]);
});

it('offers no other number as the match of a number', async () => {
  const files = filesOf({ o: 'site,species\n2001,oak\nwood,fern\n', c: 'site,cost\n2001,1\nwood,1\n2002,1\nwoad,1\n' });
  const { unmatched } = await inspect({ kind: 'areas', occurrences: 'o', areaTable: 'c' }, files);
  expect(unmatched.map(({ name, nearest }) => [name, nearest])).toEqual([
    ['2002', undefined],
    ['woad', 'wood'],
  ]);
});

describe('a live solve', async () => {
  const text = (name: string) => readFileSync(new URL(`../../../test-data/flora/${name}`, import.meta.url), 'utf8');
  const contents = { tree: text('tree.nwk'), occurrences: text('occurrences.csv') };
  const hard = { kind: 'areas', tree: 'tree', occurrences: 'occurrences', minAmount: '17%', size: 25 } as const;
  const dataset = (await inspect(hard, filesOf(contents))).dataset!;

  it('gives drafts that score as they say, and ends no worse', async () => {
    const stop = new AbortController();
    const drafts: Result[] = [];
    const onDraft = (draft: Result) => void (drafts.push(draft) > 1 && stop.abort());
    const result = await solveLive(dataset, hard, { stop: stop.signal, onDraft });
    const [{ status, selected, diversity, bound }] = drafts;
    const inputs = { tree: { text: contents.tree }, occurrences: { text: contents.occurrences } };
    const scored = (await run({ ...hard, ...inputs, include: selected, size: selected.length })) as Result;
    expect([status, scored.diversity]).toEqual(['feasible', diversity]);
    expect(result.diversity).toBeGreaterThanOrEqual(diversity!);
    expect(result.diversity).toBeLessThanOrEqual(bound!);
  });

  it('gives nothing once it is dropped', async () => {
    const drop = new AbortController();
    await expect(solveLive(dataset, hard, { drop: drop.signal, onDraft: () => drop.abort('stale') })).rejects.toBe(
      'stale',
    );
  });
});
