import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { prepareHere } from '../../packages/splitdiv/dist/node/commands/prepare-here.js';
import { folderWith } from '../../packages/splitdiv/test/folders.js';
import { withBlock } from '../dist/benchmark/harness/markdown.js';
import { pdaInputs } from '../dist/benchmark/harness/pda-inputs.js';
import { SECTIONS } from '../dist/benchmark/sections/index.js';
import { speedUpCell, speedUpSummary } from '../dist/benchmark/harness/speed-ups.js';

const MAIN = fileURLToPath(new URL('../dist/benchmark/main.js', import.meta.url));
const PAGE = readFileSync(new URL('../../docs/performance.md', import.meta.url), 'utf8');
const TREE = '(((a:1,b:2):3,(c:4,d:8):5):6,e:7);';

it('has a place on the page for each section', () => {
  for (const { name } of SECTIONS) expect(withBlock(PAGE, name, ['filled in'])).toContain('filled in');
});

it('counts a capped run as its cap, and names the losses', () => {
  const row = (seconds: number, solved = true) => ({ seconds, solved, timeLimit: 32 });
  const pairs: any[] = [
    { problem: 'won', ours: row(1), theirs: row(40, false) },
    { problem: 'lost', ours: row(2), theirs: row(1) },
    { problem: 'broken', ours: row(1), theirs: { ...row(1, false), status: 'failed' } },
  ];
  expect(pairs.map(speedUpCell)).toEqual(['>32×', '0.5×', '–']);
  expect(speedUpSummary(pairs, pairs, 'cases')).toMatch(/\(2\): \*\*4×\*\*.*slower on: lost\..*missing: broken\./);
});

it('gives PDA an unrooted tree on the taxa that occur', async () => {
  const occurrences = { text: 'area,taxon\nx,a\ny,c\nz,d\n' };
  const { dataset } = await prepareHere({ kind: 'areas', size: 1, tree: { text: TREE }, occurrences });
  const { files, args } = pdaInputs(dataset, { target: 0.95 });
  expect(files['tree.nwk']).toEqual(['(t2:4,t3:8,t0:9);']);
  expect(args.slice(-2)).toEqual(['-pp', '0.95']);
});

it('fills the page from a folder of cases, resumes, and fails on a wrong answer', async () => {
  const listed = (name: string, objective: number) => ({
    name,
    group: 'solve',
    args: 'taxa --tree t.nwk --size 2',
    expect: { objective },
  });
  const cases = JSON.stringify([listed('right', 26), listed('wrong', 27)]);
  const at = folderWith({ 'acceptance/cases.json': cases, 'data/t.nwk': TREE, 'page.md': PAGE });
  const common = [MAIN, '--cases', at(), '--only', 'wasm', '--results', at('results'), '--page', at('page.md')];
  const benchmark = (...args: string[]) =>
    promisify(execFile)(process.execPath, [...common, ...args]).catch((error) => error);
  expect((await benchmark('--match', 'right')).code).toBeUndefined();
  expect(readFileSync(at('page.md'), 'utf8')).toMatch(/\| right \| [\d.]+ \| optimal \| 26 \|[^]*Only 1 of the 2/);
  const second = await benchmark();
  expect(second).toMatchObject({ code: 1, stdout: expect.stringContaining('1 of 2 rows to measure') });
  expect(readFileSync(at('page.md'), 'utf8')).toContain('but the known answer proves 27');
});
