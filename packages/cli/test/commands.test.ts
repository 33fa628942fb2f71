import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { folderWith, GATED_CBC, landscape, PATIENTLY, small, splitdiv, start } from './command.js';

const TAXA = ['taxa', '--tree', small('tree.nwk')];
const AREAS = ['areas', '--tree', small('tree.nwk'), '--occurrences', small('occurrences.csv')];

it('prints a selection for people, and writes nothing', async () => {
  const at = folderWith();
  const { code, stdout, stderr } = await splitdiv([...TAXA, '-k', '3', '--food-web', small('web-with-loop.csv')], {
    cwd: at(),
  });
  expect(code).toBe(0);
  expect(stdout).toMatch(/Selected 3 of 5 taxa:\s+Aus_cus +Dus_eus +Fus_hus/);
  expect(stdout).toMatch(/30 of 36 \(83\.33%\), unrooted[^]*optimal \(proved\)[^]*Fus_hus +100%/);
  expect(stderr).toMatch(/^warning: .*Aus_bus/m);
  expect(stderr).not.toContain('\r');
  expect(readdirSync(at())).toEqual([]);
});

it('scores what it saved, and prints the same JSON as it saves', async () => {
  const out = folderWith()('a.json');
  const { stdout } = await splitdiv([...AREAS, '--size', '2', '--json', '--out', out]);
  expect(stdout).toBe(readFileSync(out, 'utf8'));
  const scored = await splitdiv(['score', out, ...AREAS.slice(1), '--budget', '1']);
  expect(scored).toMatchObject({ code: 0, stdout: expect.stringMatching(/30 of 36[^]*Viable +no[^]*budget is 1/) });
});

it('takes several values after one flag, or by repeating it', async () => {
  const groups = folderWith({ 'groups.csv': 'taxon,group\nAus_bus,CR\nDus_eus,EN\nFus_gus,VU\n' })('groups.csv');
  const wanted = '--require-group CR EN:50% --require-group VU:1 -k 3 --json'.split(' ');
  const { stdout } = await splitdiv([...TAXA, '--groups', groups, ...wanted]);
  expect(JSON.parse(stdout).selected).toEqual(['Aus_bus', 'Dus_eus', 'Fus_gus']);
});

it('exits with 3 when infeasible, but with 0 for a range that has some selection', async () => {
  const args = [...AREAS, '--exclude', small('south.txt'), '--target'];
  expect(await splitdiv([...args, '100%'])).toMatchObject({ code: 3, stdout: expect.stringContaining('Fus_hus') });
  const range = await splitdiv([...args, '50,100%', '--jobs', '1']);
  expect(range).toMatchObject({ code: 0, stdout: expect.stringMatching(/50% .* optimal.*\n +100% .* infeasible/) });
});

it.each([
  [[], 'Usage'],
  [['taxon'], 'Did you mean taxa?'],
  [[...TAXA, '--sise', '2'], 'Did you mean --size?'],
  [[...TAXA, '-k', '2', '-k', '3'], 'given twice'],
  [[...TAXA, '-k', '2', '--time-limit', 'soon'], 'takes a number, not "soon"'],
  [[...TAXA, '-k', '2', '--blm', '1'], 'does not apply to taxa'],
  [['taxa', '--tree', 'none.nwk', '-k', '2', '--json'], 'none.nwk: there is no such file'],
  [['run', 'a.yaml', '--dry-run'], 'needs --slurm'],
])('exits with 2 and no stack trace for %j', async (args, message) => {
  const { code, stdout, stderr } = await splitdiv(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
});

describe('a long output', () => {
  const star = `(${Array.from({ length: 20_000 }, (_, at) => `a_rather_long_name_${at}:1`)});`;
  const launch = () =>
    start(['score', 'two.txt', '--tree', 'star.nwk', '--json'], {
      cwd: folderWith({ 'star.nwk': star, 'two.txt': 'a_rather_long_name_1\na_rather_long_name_2\n' })(),
    });

  it('reaches a pipe whole', async () => {
    expect(JSON.parse((await launch().ended).stdout).lostTaxa).toHaveLength(19_998);
  });

  it('ends quietly when its reader leaves', async () => {
    const { child, ended } = launch();
    child.stdout!.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: expect.not.stringMatching(/error/i) });
  });
});

describe.skipIf(process.platform === 'win32')('while a solver hangs', () => {
  const land = landscape(5, 60, 30);
  const args = 'areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --target 90% --json --out a.json';
  const hanging = '--no-presolve --solver cbc --solver-path ./solver';

  async function expectBestSoFar(stoppedBy: string, more: string[], interrupt?: (pid: number) => void) {
    const at = folderWith({ ...land.files, solver: GATED_CBC, gate: '0', 'tmp/.keep': '' });
    const { child, ended } = start([...`${args} ${hanging}`.split(' '), ...more], {
      cwd: at(),
      env: { TMPDIR: at('tmp') },
    });
    const solver = await vi.waitFor(() => parseInt(readFileSync(at('stuck'), 'utf8')), PATIENTLY);
    interrupt?.(child.pid!);
    const { code, stdout } = await ended;
    const result = JSON.parse(stdout);
    expect({ code, ...result }).toMatchObject({
      code: 0,
      status: 'feasible',
      stoppedBy,
      cost: land.cost(result.selected),
    });
    expect(land.diversity(result.selected)).toBeGreaterThanOrEqual(0.9 * land.pd(land.taxa));
    expect(readFileSync(at('a.json'), 'utf8')).toBe(stdout);
    expect(() => process.kill(solver, 0)).toThrow();
    expect(readdirSync(at('tmp'))).toEqual(['.keep']);
  }

  it('Ctrl-C prints and saves the best so far', () =>
    expectBestSoFar('interrupt', [], (pid) => process.kill(-pid, 'SIGINT')));

  it('SIGTERM does the same', () => expectBestSoFar('interrupt', [], (pid) => process.kill(pid, 'SIGTERM')));

  it('so does the time limit', () => expectBestSoFar('time-limit', ['--time-limit', '5']));
});

it('loads no heavy library for a plain run', async () => {
  const hook = `export function resolve(name, context, next) {
    if (/^(zod|yaml|geotiff|proj4|shapefile|saxen|fflate|sql.js|hyparquet|lerc|d3|@splitdiv.report)|gis.index/.test(name)) throw new Error(name);
    return next(name, context);
  }`;
  const at = folderWith({
    'hook.mjs': hook,
    'register.mjs': "import { register } from 'node:module'; register('./hook.mjs', import.meta.url);",
  });
  const launch = { cwd: at(), env: { SPLITDIV_DEBUG: '1' }, node: ['--import', './register.mjs'] };
  expect((await splitdiv([...AREAS, '-k', '2', '--out', 'a.csv'], launch)).code).toBe(0);
  expect(await splitdiv(['schema'], launch)).toMatchObject({ code: 1, stderr: expect.stringContaining('zod') });
});
