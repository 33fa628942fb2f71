import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith, landscape, splitdiv } from './command.js';

const BIN = fileURLToPath(new URL('../bin/splitdiv.js', import.meta.url));
const RANGE = 'areas --tree tree.nwk --occurrences sites.csv --size 2:4 --json'.split(' ');

const objectives = (stdout: string) => JSON.parse(stdout).results.map(({ status, objective }) => [status, objective]);

function limitedTo(gigabytes: number, args: string[], cwd: string) {
  const script = `ulimit -v ${gigabytes * 2 ** 20} && exec "$@"`;
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, BIN, ...args], { cwd, encoding: 'utf8' });
}

describe.skipIf(process.platform !== 'linux')('under ulimit -v', () => {
  it.each([
    [8, '--no-presolve --solver highs --jobs 2'],
    [2, '--no-presolve --solver glpk.js --jobs 1'],
    [2, '--jobs 3'],
  ])('answers in %i GB with %s', async (gigabytes, flags) => {
    const cwd = folderWith(landscape(11, 24, 14).files)();
    const { stdout, stderr, status } = limitedTo(gigabytes, [...RANGE, ...flags.split(' ')], cwd);
    expect(status, stderr).toBe(0);
    const free = objectives((await splitdiv([...RANGE, '--jobs', '1'], { cwd })).stdout);
    expect(objectives(stdout)).toEqual(free.map(([word, value]) => [word, expect.closeTo(value, 9)]));
  });

  it('names the limit that keeps a GeoPackage from being read', () => {
    const cwd = folderWith({ ...landscape(11).files, 'units.gpkg': 'SQLite format 3\0'.padEnd(512, '\0') })();
    const ending = limitedTo(8, [...RANGE, '--geometry', 'units.gpkg'], cwd);
    expect(ending).toMatchObject({ status: 2, stderr: expect.stringMatching(/ulimit -v.*NODE_OPTIONS/) });
  });
});
