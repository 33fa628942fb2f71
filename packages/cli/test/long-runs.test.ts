import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runScenario } from 'splitdiv';
import { describe, expect, it, vi } from 'vitest';
import { hasProgram } from '../../../tools/testing/needs.js';
import { submissionsIn } from '../../splitdiv/dist/node/cluster/records.js';
import { subsetsOf } from '../../splitdiv/test/runs/support.js';
import { folderWith, GATED_CBC, landscape, PATIENTLY, splitdiv, start, timeless } from './command.js';

const land = landscape(11, 24, 14);
/** For tests that solve many points. */
const little = landscape(11, 12, 7);
const SCENARIO = `
version: 1
kind: areas
tree: tree.nwk
occurrences: sites.csv
costs: costs.csv
steps:
  - { name: curve, budget: 2:21 }
  - { name: best, size: 3 }
  - { name: trade-off, target: 60%, boundary: borders.csv, blmTradeOff: '0:1' }
  - { name: judged, kind: score, selection: { step: best } }
`;
const GATED = `${SCENARIO}presolve: false\nsolver: cbc\nsolverPath: ./solver\n`;
const AWKWARD = 'splitdiv it\'s $HOME `x` "%a" ';

const comparable = (text: string) => timeless(JSON.parse(text, (key, value) => (key === 'jobs' ? undefined : value)));

async function expectLocal(stdout: string, path: string) {
  expect(comparable(stdout)).toEqual(comparable(JSON.stringify(await runScenario(path, { jobs: 1 }))));
}

it('merges shards into what a local run gives, whatever the folder is called', async () => {
  const at = folderWith({ ...little.files, 's.yaml': SCENARIO }, AWKWARD);
  const here = { cwd: at() };
  await splitdiv('run s.yaml --out-dir out --shard 2/2'.split(' '), here);
  const early = await splitdiv(['collect', 'out', '--json'], here);
  expect(early.code).toBe(4);
  expect(JSON.parse(early.stdout).steps).toMatchObject([
    { points: 20, finished: 10, missing: 10 },
    { missing: 1 },
    { finished: 1 },
  ]);

  const slurm = '--slurm --dry-run --max-tasks 2 --partition short --time 1:30:00 --memory 2G --sbatch=--qos=long';
  // With no PATH, a cluster that this machine belongs to is not asked anything.
  const { stdout: script } = await splitdiv(`run s.yaml --out-dir out ${slurm}`.split(' '), {
    ...here,
    env: { PATH: '' },
  });
  expect(script).toMatch(/--array=1\n[^]*--partition=short\n.*--time=1:30:00\n.*--mem=2G\n.*--qos=long\n/);
  execFileSync('sh', [], { input: script, env: { ...process.env, SLURM_ARRAY_TASK_ID: '1' } });

  const stamps = () =>
    readdirSync(at('out/points')).flatMap((name) =>
      name === 'run.json' ? [] : statSync(at(`out/points/${name}`)).ino,
    );
  const before = stamps();
  const { code, stdout } = await splitdiv('collect s.yaml --out-dir out --json'.split(' '), here);
  expect(code).toBe(0);
  expect(stamps()).toEqual(before);
  await expectLocal(stdout, at('s.yaml'));
});

it.each([
  ['--shard 0/2 --out-dir out', 'from 1 to n'],
  ['--shard 1/2', 'Give --out-dir'],
  ['--slurm --dry-run --out-dir out --partition a\nb', '--partition takes'],
  ['--slurm --out-dir out', 'sbatch is not on the PATH'],
])('refuses run %j', async (flags, message) => {
  const cwd = folderWith({ ...land.files, 's.yaml': SCENARIO })();
  const ending = await splitdiv(['run', 's.yaml', ...flags.split(' ')], { cwd, env: { PATH: '' } });
  expect(ending).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

it('opens the records of a run of version 1', async () => {
  const stored = fileURLToPath(new URL('../../splitdiv/test/runs/version-1/', import.meta.url));
  const at = folderWith();
  cpSync(stored, at(), { recursive: true });
  const { stdout } = await splitdiv(['status', at('run'), '--json'], { env: { PATH: '' } });
  expect(JSON.parse(stdout).steps).toMatchObject([{ name: 'best', points: 1 }]);
  expect(await submissionsIn(at('run'))).toMatchObject([{ jobId: '1', shardCount: 1 }]);
});

it.skipIf(!hasProgram('cbc'))('resumes after SIGKILL and after SIGTERM with the same results', async () => {
  const at = folderWith({ ...little.files, 's.yaml': GATED.replace('2:21', '2:11'), solver: GATED_CBC });
  const unbroken = comparable(JSON.stringify(await runScenario(at('s.yaml'), { jobs: 1 })));
  for (const signal of ['SIGKILL', 'SIGTERM'] as const) {
    for (const name of ['calls', 'taken', 'stuck']) rmSync(at(name), { force: true, recursive: true });
    writeFileSync(at('gate'), '7');
    const args = ['run', at('s.yaml'), '--out-dir', at(signal), '--jobs', '2', '--json'];
    const { child, ended } = start(args, { env: { TMPDIR: at() } });
    await vi.waitFor(() => readFileSync(at('stuck')), PATIENTLY);
    child.kill(signal);
    const { stdout } = await ended;
    if (signal === 'SIGTERM') expect(stdout).toMatch(/"stoppedBy": "interrupt"[^]*the run was interrupted/);
    const [curve] = JSON.parse((await splitdiv(['status', at(signal), '--json'])).stdout).steps;
    expect(curve.finished, signal).toBeGreaterThan(0);
    expect(curve.missing, signal).toBeGreaterThan(0);
    rmSync(at('gate'));
    expect(comparable((await splitdiv(args)).stdout), signal).toEqual(unbroken);
  }
});

it('does not count a point as finished when its solver was killed from outside', async () => {
  const scenario = GATED.replace(/steps:[^]*best } }/, 'target: 90%');
  const at = folderWith({ ...land.files, 's.yaml': scenario, solver: GATED_CBC, gate: '0' });
  const { ended } = start(['run', at('s.yaml'), '--out-dir', at('out'), '--shard', '1/1']);
  process.kill(await vi.waitFor(() => parseInt(readFileSync(at('stuck'), 'utf8')), PATIENTLY));
  expect(await ended).toMatchObject({ code: 4, stdout: expect.stringContaining('0 of 1') });
});

const HARD = 'version: 1\nkind: areas\ntree: tree.nwk\noccurrences: sites.csv\nsize: 4\n';
const BY_SOLVER = `${HARD}presolve: false\n`;
const OPTIMUM = Math.max(...subsetsOf(land.areas).map((chosen) => (chosen.length === 4 ? land.diversity(chosen) : 0)));

async function ask(command: string, cwd: string) {
  const { stdout, ...rest } = await splitdiv([...command.split(' '), '--json'], { cwd });
  return { ...JSON.parse(stdout), ...rest };
}

function expectBestSoFar({ objective, bound, selected }) {
  expect(land.diversity(selected)).toBe(objective);
  expect(bound).toBeGreaterThanOrEqual(OPTIMUM);
}

it.skipIf(!hasProgram('cbc'))('carries a single solve on after kill -9, and says so', async () => {
  const at = folderWith({ ...land.files, solver: GATED_CBC, gate: '0' });
  const command =
    'areas --tree tree.nwk --occurrences sites.csv --size 4 --no-presolve --solver cbc --solver-path ./solver --out-dir out';
  const { child, ended } = start(command.split(' '), { cwd: at(), env: { TMPDIR: at() } });
  await vi.waitFor(
    () => expect(readdirSync(at('out/solves'), { recursive: true }).join()).toContain('whole.json'),
    PATIENTLY,
  );
  child.kill('SIGKILL');
  await ended;
  const status = await ask('status .', at('out'));
  expect(status).toMatchObject({
    complete: false,
    command: 'areas',
    solves: [{ status: 'feasible', openSubproblems: 1 }],
  });
  expectBestSoFar(status.solves[0]);
  rmSync(at('gate'));
  expect((await ask(command.replace('size 4', 'size 3'), at())).stderr).not.toContain('Reused');
  const stderr = expect.stringContaining('Reused a saved search');
  expect(await ask(command, at())).toMatchObject({ status: 'optimal', objective: OPTIMUM, stderr });
  expect(await ask('status out', at())).toMatchObject({ complete: true, solves: [] });
});

it('splits one problem into shards, and splits what is left again for another count', async () => {
  const cwd = folderWith({ ...land.files, 's.yaml': BY_SOLVER })();
  expect(await ask('run s.yaml --out-dir out --shard 2/3', cwd)).toMatchObject({ code: 0, share: 'finished' });
  const early = await ask('collect out', cwd);
  expect(early).toMatchObject({ code: 4, solves: [{ status: 'feasible', shares: { finished: 1, total: 3 } }] });
  expectBestSoFar(early.solves[0]);
  expect((await ask('collect out --resubmit --tasks 3 --dry-run', cwd)).script).toContain('--array=1,3\n');
  await Promise.all([1, 2].map((index) => ask(`run s.yaml --out-dir out --shard ${index}/2`, cwd)));
  expect((await ask('collect out', cwd)).steps[0].result).toMatchObject({ status: 'optimal', objective: OPTIMUM });
});

it('says why when a share cannot be saved', async () => {
  const at = folderWith({ ...land.files, 's.yaml': BY_SOLVER });
  await ask('run s.yaml --out-dir out --shard 2/3', at());
  const [key] = readdirSync(at('out/solves'));
  mkdirSync(at(`out/solves/${key}/split-1-share-1.json/in-the-way`), { recursive: true });
  const stderr = expect.stringContaining('could not be saved');
  expect(await ask('run s.yaml --out-dir out --shard 1/3', at())).toMatchObject({ code: 4, stderr });
});

it('shares out the solves of irreplaceability, and equals the local run', async () => {
  const at = folderWith({ ...land.files, 's.yaml': `${HARD}irreplaceability: true\n` });
  await ask('run s.yaml --out-dir out --shard 2/2', at());
  expect((await ask('status out', at())).solves).toMatchObject([{ irreplaceability: { finished: 2, total: 4 } }]);
  expect((await ask('run s.yaml --out-dir out --shard 1/2', at())).stderr).toContain('Reused 4 saved solves');
  await expectLocal((await splitdiv('collect out --json'.split(' '), { cwd: at() })).stdout, at('s.yaml'));
});

// Only tools/slurm/with-slurm sets this, so no test ever submits to a real cluster.
describe.skipIf(!process.env.SPLITDIV_TEST_SLURM)('on the Slurm of tools/slurm/with-slurm', () => {
  const queue = () => execFileSync('squeue', ['--noheader', '--array', '--format=%i'], { encoding: 'utf8' }).trim();

  it('splits one problem, gives a true bound while a task is missing, and then the optimum', async () => {
    const scenario = `${BY_SOLVER}solver: cbc\nsolverPath: ./solver\n`;
    const at = folderWith({ ...land.files, 's.yaml': scenario, solver: GATED_CBC, gate: '0' });
    const submit = 'run s.yaml --out-dir out --slurm --partition test --memory 1G --tasks 3';
    expect(await ask(submit, at())).toMatchObject({ tasks: 3 });
    const stuck = await vi.waitFor(() => readFileSync(at('stuck'), 'utf8').trim().split(' ')[1], PATIENTLY);
    await vi.waitFor(() => expect(queue()).toBe(stuck), PATIENTLY);
    expect(await ask(submit, at())).toMatchObject({ tasks: 0 });
    execFileSync('scancel', [stuck]);
    await vi.waitFor(() => expect(queue()).toBe(''), PATIENTLY);
    const early = await ask('collect out', at());
    expect(early).toMatchObject({ code: 4, solves: [{ shares: { finished: 2, total: 3 } }] });
    expectBestSoFar(early.solves[0]);
    expect(await ask('collect out --resubmit', at())).toMatchObject({ tasks: 1 });
    await vi.waitFor(() => expect(queue()).toBe(''), PATIENTLY);
    expect((await ask('collect out', at())).steps[0].result).toMatchObject({ status: 'optimal', objective: OPTIMUM });
  });

  it('survives a task that is cancelled half-way, and equals the local run', async () => {
    const at = folderWith({ ...land.files, 's.yaml': GATED, solver: GATED_CBC, gate: '3' }, AWKWARD);
    const submit = 'run s.yaml --out-dir out --slurm --partition test --time 5 --memory 1G --cpus 1';

    // The cluster allows the indices up to 6, and there are 12 pieces.
    expect(await ask(submit, at())).toMatchObject({ tasks: 6 });
    const stuck = await vi.waitFor(() => readFileSync(at('stuck'), 'utf8').trim().split(' ')[1], PATIENTLY);
    expect(await ask(submit, at())).toMatchObject({ tasks: 0 });
    await vi.waitFor(() => expect(queue()).toBe(stuck), PATIENTLY);
    const [{ running }] = (await ask('status out', at())).steps;
    expect(running).toBeGreaterThan(0);

    execFileSync('scancel', [stuck]);
    await vi.waitFor(() => expect(queue()).toBe(''), PATIENTLY);
    expect((await ask('collect out', at())).steps[0]).toMatchObject({
      finished: 20 - running,
      running: 0,
      missing: running,
    });
    expect(readFileSync(at(`out/slurm/${stuck}.log`), 'utf8')).toContain('CANCELLED');

    expect(await ask('collect out --resubmit', at())).toMatchObject({
      tasks: 1,
      script: expect.stringContaining('--mem=1G'),
    });
    await vi.waitFor(() => expect(queue()).toBe(''), PATIENTLY);
    await expectLocal((await splitdiv(['collect', at('out'), '--json'])).stdout, at('s.yaml'));
  });
});
