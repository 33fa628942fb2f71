import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { bench } from 'splitdiv';
import { expect, it, vi } from 'vitest';
import { folderWith, PATIENTLY, splitdiv, start } from './command.js';

const FILES = {
  'tree.nwk': '((a:1,b:2):3,(c:4,d:8,e:1):5);',
  'study.yaml': `version: 1
tree: tree.nwk
steps:
  - { name: pair, kind: taxa, size: [2, 3], exclude: [b], out: unwanted/pair.csv }
  - { name: scored, kind: score, selection: [a, b] }
`,
  'one.yaml': 'version: 1\nkind: taxa\ntree: tree.nwk\nsize: 2\n',
};
const BRIEFLY = ['--repeats', '1', '--time-limit', '100'];
const saved = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

it("times each point of a scenario's steps, and writes JSON, CSV and a report", async () => {
  const at = folderWith(FILES);
  const outputs = ['--out', 'b.json', '--out', 'b.csv', '--report', 'b.html'];
  const args = ['bench', 'study.yaml', '--solver', 'glpk.js', '--mode', 'full,plain', ...BRIEFLY, ...outputs];
  const { code, stdout, stderr } = await splitdiv(args, { cwd: at() });
  expect(code).toBe(0);
  const { rows, ...head } = saved(at('b.json'));
  expect(head).toMatchObject({ format: 'splitdiv-bench', formatVersion: 1, disagreements: [], interrupted: false });
  expect(rows.map((row: any) => [row.problem, row.mode, row.objective, row.provedBy === 'solver'])).toEqual([
    ['pair size=2', 'full', 17, false],
    ['pair size=2', 'plain', 17, true],
    ['pair size=3', 'full', 21, false],
    ['pair size=3', 'plain', 21, true],
  ]);
  expect(rows[0].peakMegabytes).toBeGreaterThan(10);
  expect(stdout).toMatch(/glpk\.js plain +2 of 2/);
  expect(stderr).toMatch(/pair is run without its own out[^]*scored is skipped/);
  expect(readFileSync(at('b.csv'), 'utf8')).toContain('\npair size=3,glpk.js,plain,optimal,1,');
  expect(readFileSync(at('b.html'), 'utf8')).toContain('Performance profile');
  expect(existsSync(at('unwanted'))).toBe(false);
});

/** Loaded into every process. It spoils the second run's answer on its way out, as a faulty solver would. */
const FAULT = `
const { existsSync, writeFileSync } = require('node:fs');
if (process.argv[1].endsWith('child.js')) {
  const write = process.stdout.write.bind(process.stdout);
  if (existsSync('ran')) process.stdout.write = (text) => write(JSON.stringify({ ...JSON.parse(text), objective: 16, bound: 16 }));
  writeFileSync('ran', '');
}`;

it('exits with 1 when two proofs disagree, and still writes its files', async () => {
  const at = folderWith({ ...FILES, 'fault.cjs': FAULT });
  const args = ['bench', 'one.yaml', '--solver', 'glpk.js,highs', '--mode', 'full', ...BRIEFLY, '--out', 'b.json'];
  const { code, stderr } = await splitdiv(args, { cwd: at(), env: { NODE_OPTIONS: '--require ./fault.cjs' } });
  const words = 'highs full proves an optimum of 16, but glpk.js full proves 18';
  expect(code).toBe(1);
  expect(stderr).toContain(`RESULTS DISAGREE on result: ${words}`);
  expect(saved(at('b.json')).disagreements).toEqual([expect.stringContaining(words)]);
});

it.skipIf(process.platform === 'win32')('keeps the finished rows of the built-in suite on Ctrl-C', async () => {
  const [at, temporary] = [folderWith(), folderWith()];
  const { child, ended } = start(['bench', '--solver', 'glpk.js', ...BRIEFLY, '--out', at('b.json')], {
    env: { TMPDIR: temporary() },
  });
  let progress = '';
  child.stderr!.on('data', (text) => (progress += text));
  await vi.waitUntil(() => progress.includes('[1/18]'), PATIENTLY);
  process.kill(-child.pid!, 'SIGINT');
  expect((await ended).code).toBe(4);
  const { rows, interrupted, failures, notes } = saved(at('b.json'));
  expect({ interrupted, failures }).toEqual({ interrupted: true, failures: [] });
  expect(rows[0]).toMatchObject({ problem: 'simulated-areas-size', status: 'optimal' });
  expect(notes.join()).toContain('simulated from seed 1');
  expect(readdirSync(temporary())).toEqual([]);
});

it('refuses bad options before any run', async () => {
  const at = folderWith({ ...FILES, 'one.json': '{ "version": 1, "kind": "taxa", "tree": "tree.nwk", "size": 2 }' });
  const onRow = vi.fn();
  for (const [options, words] of [
    [{ mode: 'fast' }, 'no mode called "fast"'],
    [{ solver: 'glpk.js,gurobi' }, 'no solver called "gurobi"'],
    [{ repeats: 0 }, 'at least 1'],
    [{ timeLimit: 0 }, 'above 0'],
    [{ repeat: 2 }, 'Did you mean "repeats"'],
    [{ seed: 2 }, 'built-in suite'],
    [{ out: at('b.tif') }, '.csv or .json'],
    [{ out: at('one.json') }, 'replace the input'],
    [{ scenario: at('absent.yaml') }, 'absent.yaml'],
  ] as const) {
    await expect(bench({ scenario: at('one.json'), onRow, ...(options as object) })).rejects.toThrow(words);
  }
  expect(onRow).not.toHaveBeenCalled();
});
