import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith, landscape, splitdiv } from './command.js';

const BIN = fileURLToPath(new URL('../bin/splitdiv.js', import.meta.url));
const RANGE = 'areas --tree tree.nwk --occurrences sites.csv --size 2:4 --json'.split(' ');

const objectives = (stdout: string) => JSON.parse(stdout).results.map(({ status, objective }) => [status, objective]);

describe.skipIf(process.platform !== 'linux')('under ulimit -v', () => {
  it.each([
    [8, '--no-presolve --solver highs --jobs 2'],
    [2, '--no-presolve --solver glpk.js --jobs 1'],
    [2, '--jobs 3'],
  ])('answers in %i GB with %s', async (gigabytes, flags) => {
    const cwd = folderWith(landscape(11, 24, 14).files)();
    const words = [process.execPath, BIN, ...RANGE, ...flags.split(' ')];
    const script = `ulimit -v ${gigabytes * 2 ** 20} && exec "$@"`;
    const { stdout, stderr, status } = spawnSync('sh', ['-c', script, 'sh', ...words], { cwd, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    const free = objectives((await splitdiv([...RANGE, '--jobs', '1'], { cwd })).stdout);
    expect(objectives(stdout)).toEqual(free.map(([word, value]) => [word, expect.closeTo(value, 9)]));
  });
});
