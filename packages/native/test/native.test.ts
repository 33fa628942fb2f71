import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import { findBinding, solve } from '@splitdiv/native';
import { describe, expect, it, onTestFinished } from 'vitest';
import { available } from '../../../tools/testing/needs.js';
import { Host } from '../dist/hosts.js';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const isBuilt = (library) => available(`the ${library} binding`, 'path' in findBinding(library));
const range = (count: number) => Array.from({ length: count }, (_, at) => at);

/** A model over binary columns with dense rows, each at most its limit. */
const modelOf = (objective: number[], rows: number[][], limits: number[]) => ({
  objective: Float64Array.from(objective),
  lower: new Float64Array(objective.length),
  upper: new Float64Array(objective.length).fill(1),
  integer: new Uint8Array(objective.length).fill(1),
  rows: {
    start: Int32Array.from(range(rows.length + 1), (row) => row * objective.length),
    items: Int32Array.from(rows.flatMap((row) => range(row.length))),
    values: Float64Array.from(rows.flat()),
  },
  rowLower: Float64Array.from(limits, () => -Infinity),
  rowUpper: Float64Array.from(limits),
});

const small = modelOf([-5, -4, -3], [[4, 3, 2]], [5]);

/** Fills 10 knapsacks as far as they go, which no solver proves in minutes. */
const hardRows = range(10).map((row) =>
  range(80).map((column) => 1 + (Math.floor(1e6 * Math.sin(80 * row + column)) & 1023)),
);
const hard = modelOf(
  range(80).map((column) => -hardRows.reduce((sum, row) => sum + row[column], 0)),
  hardRows,
  hardRows.map(() => 20_000),
);

/** The process that the next solve will use. */
function nextHost(library) {
  const host = Host.hire(findBinding(library).path);
  host.release();
  return host.child;
}

for (const library of ['cbc', 'glpk']) {
  describe.skipIf(!isBuilt(library))(library, () => {
    it('reports solutions and bounds as it goes, and keeps the last when cancelled', async () => {
      const stop = new AbortController();
      let latest;
      const onProgress = (progress) => {
        if (progress.values) latest = progress;
        if (latest && progress.bound > -Infinity) stop.abort();
      };
      const { status, objective, values, bound } = await solve(library, hard, { signal: stop.signal, onProgress });
      expect(status).toBe('stopped');
      expect(objective).toBeLessThanOrEqual(latest.objective);
      expect(values.reduce((sum, value, column) => sum + value * hard.objective[column], 0)).toBeCloseTo(objective, 3);
      expect(bound).toBeGreaterThanOrEqual(-200_001);
      expect(bound).toBeLessThan(objective);
    });

    it('starts from the solution given', async () => {
      const stop = new AbortController();
      const start = hard.lower.with(7, 1);
      const found = [];
      const onProgress = ({ values }) => values && found.push(values) && stop.abort();
      await solve(library, hard, { start, plain: library === 'cbc', signal: stop.signal, onProgress });
      expect(found[0]).toEqual(start);
    });

    it('survives an abort in the library, and a solve beside it does too', async () => {
      const victim = nextHost(library);
      const doomed = solve(library, hard, { onProgress: () => victim.kill('SIGABRT') });
      const beside = solve(library, small);
      await expect(doomed).rejects.toThrow(/SIGABRT/);
      expect(await beside).toMatchObject({ status: 'optimal', objective: -7 });
    });

    it.skipIf(process.platform !== 'linux')('leaks nothing over 1,000 solves', () => {
      // One leaked number for each column would come to 2.4 MB.
      const extra = range(300).fill(1);
      const input = serialize(modelOf([-5, -4, -3, ...extra], [[4, 3, 2, ...extra]], [5]));
      const options = ['--expose-gc', '--max-semi-space-size=1', here('repeat.mjs'), library];
      const growth = execFileSync(process.execPath, options, { input, env: { UV_THREADPOOL_SIZE: '1' } });
      expect(Number(growth)).toBeLessThan(2e6);
    });

    it('uses one process for solves in turn, and leaves no listener on it', async () => {
      const host = nextHost(library);
      for (let count = 0; count < 20; count++) await solve(library, small);
      expect(host.listenerCount('message')).toBe(0);
      expect(nextHost(library)).toBe(host);
    });
  });
}

describe.skipIf(!isBuilt('glpk'))('the GLPK binding', () => {
  it('applies the integer tolerance', async () => {
    const model = modelOf([-1, -1], [[1, 1]], [1.999]);
    expect((await solve('glpk', model)).values.join()).not.toBe('1,1');
    expect((await solve('glpk', model, { integerTolerance: 0.01 })).values.join()).toBe('1,1');
  });

  it("turns GLPK's own abort() into an error with its message", async () => {
    const repeated = { ...small, rows: { ...small.rows, items: Int32Array.of(0, 0, 1) } };
    await expect(solve('glpk', repeated)).rejects.toThrow(/duplicate column/);
  });

  it('refuses arrays that do not fit together', async () => {
    await expect(solve('glpk', { ...small, lower: Float64Array.of(0) })).rejects.toThrow(RangeError);
    await expect(solve('glpk', { ...small, objective: [1, 2, 3] })).rejects.toThrow(/typed arrays/);
    await expect(solve('glpk', small, { threads: 2 })).rejects.toThrow(/Only CBC/);
  });
});

it('installs with no compiler, and then says what is missing', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const copy = join(folder, 'node_modules/native');
  for (const part of ['package.json', 'bin', 'dist']) cpSync(here(`../${part}`), join(copy, part), { recursive: true });
  const node = (...options) =>
    spawnSync(process.execPath, options, { cwd: copy, env: { PATH: folder }, encoding: 'utf8' });
  expect(node('bin/build.js', '--install').status).toBe(0);
  expect(node('bin/build.js', 'glpk').status).toBe(1);
  const { stdout } = node('-e', 'import("./dist/index.js").then((it) => console.log(it.findBinding("cbc").missing))');
  expect(stdout).toMatch(/no C\+\+ compiler.*build\.js" cbc/);
});
