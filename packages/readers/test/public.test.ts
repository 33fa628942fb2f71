import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { scoreSelection } from '../../core/dist/index.js';
import { innerProblem } from '../../core/dist/plain/problem.js';
import { InputError, readDataset } from '../dist/index.js';
import { OPTIONS_FOR, planReading } from '../dist/options/plan.js';
import { box, collection, feature } from './gis/helpers.js';
import { FILES, SETTINGS } from './marxan/project.js';

const files = {
  'tree.nwk': '((Aa:1,Bb:2):3,Cc:4);',
  'sites.csv': 'site,species\nn,Aa\nn,Bb\ns,Cc',
  'groups.csv': 'species,status\nAa,CR\nBb,LC\nCc,CR',
  'units.json': collection([feature({ id: 'n' }, [box(0, 2, 2, 2)]), feature({ id: 's' }, [box(0, 0, 2, 2)])], 'local'),
};
const areas = { kind: 'areas', tree: 'tree.nwk', occurrences: 'sites.csv' } as const;

it('gives groups that a goal takes', async () => {
  const { groups, problem } = await readDataset({ kind: 'taxa', tree: 'tree.nwk', groups: 'groups.csv' }, files);
  expect(groups[0]).toEqual({ name: 'CR', taxa: ['Aa', 'Cc'] });
  expect(innerProblem(problem({ groups: [groups[0]] })).constraints).toMatchObject([{ taxa: [0, 2], count: 2 }]);
});

it('derives borders for a goal that needs them', async () => {
  const { problem } = await readDataset({ ...areas, geometry: 'units.json' }, files);
  const { perimeter, length } = innerProblem(problem({ size: 1, connected: true })).boundary!;
  expect([...perimeter, ...length]).toEqual([8, 8, 2]);
  expect((await readDataset(areas, files)).problem.bind(null, { blm: 1 })).toThrow(/needs the borders/);
});

it.each([
  ['', 'input.dat'],
  ['', '.'],
  ['study/', 'study'],
  ['C:/study/', 'C:\\study\\input.dat'],
])('finds a Marxan project under %j as %j, and keeps its BLM', async (folder, project) => {
  const named = Object.entries(FILES).map(([name, content]) => [folder + name.replace('input/', 'INPUT/'), content]);
  const { units, problem } = await readDataset({ kind: 'marxan', project }, Object.fromEntries(named));
  expect([units.length, innerProblem(problem()).blm, innerProblem(problem({ blm: 0 })).blm]).toEqual([4, 1, 0]);
});

describe("a Marxan project's borders", () => {
  const read = (settings: string, more = {}) =>
    readDataset({ kind: 'marxan', project: '.', ...more }, { ...FILES, 'input.dat': settings });

  it('are derived from shapes only for a goal that asks', async () => {
    const row = [1, 2, 3, 4].map((id) => feature({ id }, [box(id, 0, 1, 1)]));
    const geometry = { text: collection(row, 'local') };
    const { problem } = await read(`BLM 2\n${SETTINGS.replace(/BOUNDNAME.*/, '')}`, { geometry });
    const [plain, joined] = [problem(), problem({ connected: true })];
    expect([scoreSelection(plain, ['2', '3']).cost, scoreSelection(joined, ['2', '3']).cost]).toEqual([5, 5 + 2 * 6]);
    expect([plain, joined].map(({ warnings }) => /cost nothing/.test(warnings.join()))).toEqual([true, false]);
  });

  it.each([0, 1])('may be asymmetric while they have no effect, at BLM %i', async (blm) => {
    const { problem } = await read(`BLM ${blm}\nASYMMETRICCONNECTIVITY 1\n${SETTINGS}`);
    expect(scoreSelection(problem(blm ? { blm: 0 } : {}), ['2', '3']).cost).toBe(5);
    for (const goal of [blm ? {} : { blm: 1 }, { blm: 0, connected: true }])
      expect(() => problem(goal)).toThrow(/input.dat.*ASYMMETRICCONNECTIVITY changes the problem/);
  });

  it('do not let a bad goal through', async () => {
    const { problem } = await read(`BLM 1\n${SETTINGS}`);
    for (const goal of [3, null, new Map([['size', 1]]), { blm: null }])
      expect(() => problem(goal as never)).toThrow(InputError);
  });
});

it("warns when a goal leaves a PDA costs file's budget unused", async () => {
  const costs = { text: '5\nAa 1\nBb 2\nCc 4\n' };
  const { problem } = await readDataset({ kind: 'taxa', tree: 'tree.nwk', costs }, files);
  expect([problem().warnings, problem({ budget: 5 }).warnings]).toEqual([[expect.stringMatching(/5, is not/)], []]);
});

it('refuses files that are no plain object, or have two names for one path', async () => {
  await expect(readDataset(areas, new Map(Object.entries(files)) as never)).rejects.toThrow(/must be a plain object/);
  await expect(readDataset(areas, { ...files, './sites.csv': 'site,species\ne,Aa' })).rejects.toThrow(/second name/);
});

it('takes signed bytes, and shared memory', async () => {
  const packed = gzipSync(files['sites.csv']);
  const bytes = new Int8Array(new SharedArrayBuffer(packed.length));
  bytes.set(packed);
  expect((await readDataset(areas, { ...files, 'sites.csv': bytes as never })).units).toEqual(['n', 's']);
});

it.each<[object, RegExp]>([
  [{ kind: 'area' }, /kind must be/],
  [{ size: 3 }, /no field "size"/],
  [{ foodWeb: 'sites.csv' }, /no field "foodWeb"/],
  [{ rooted: 'no' }, /rooted must be true or false/],
  [{ threshold: '1' }, /threshold must be a number/],
  [{ where: [1] }, /where must be text/],
  [{ areaColumn: 1 }, /areaColumn must be text/],
  [{ decimal: ';' }, /decimal must be/],
  [{ tree: undefined, rooted: true }, /no effect without tree/],
  [{ costs: 'constructor' }, /no such file/],
  [{ costs: 7 }, /must be a path/],
])('refuses %j', async (change, message) => {
  const error = await readDataset({ ...areas, ...change }, files).catch((fault) => fault);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

describe('gzip', () => {
  const read = (bytes: Uint8Array) => readDataset(areas, { ...files, 'sites.csv': bytes });
  const packed = gzipSync(files['sites.csv']);

  it('may have several members', async () =>
    expect((await read(Buffer.concat([packed, gzipSync('\ne,Aa')]))).units).toEqual(['n', 's', 'e']));

  it('is refused when cut short or changed', async () => {
    await expect(read(packed.subarray(0, -9))).rejects.toThrow(/cut short \(unexpected end of file\)/);
    await expect(read(packed.with(-5, packed.at(-5)! ^ 1))).rejects.toThrow(/incorrect data check/);
  });
});

describe('a plan', () => {
  it('knows every option', () => {
    const source = readFileSync(new URL('../src/options/options.ts', import.meta.url), 'utf8');
    const declared = Array.from(source.matchAll(/^ {2}readonly (\w+)\?/gm), ([, name]) => name);
    expect(Object.values(OPTIONS_FOR).flat().sort()).toEqual(declared.sort());
  });

  it('is plain data, with only the options of reading', () => {
    const plan = planReading({ tree: 'a', where: 'year=1, 2', size: 3, onProgress() {} } as object);
    expect(structuredClone(plan)).toEqual({
      tree: 'a',
      where: [{ text: 'year=1, 2', column: 'year', negated: false, values: [{ whole: '1, 2', parts: ['1', '2'] }] }],
      ignoreColumn: [],
    });
  });

  it.each([
    { where: 'year>=1' },
    { keepRecords: 'old' },
    { grid: 0 },
    { grid: NaN },
    { grid: 1, geometry: 'a' },
    { tree: [] },
  ])('refuses %j with no data', (options) => expect(() => planReading(options)).toThrow(InputError));
});
