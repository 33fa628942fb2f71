import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith, PATIENTLY, splitdiv } from './command.js';

const FILES = { 'tree.nwk': '(a:1,b:2,c:3);', 's.yaml': 'version: 1\nkind: taxa\ntree: tree.nwk\nsize: 2:3\n' };
const SUBMIT = 'run s.yaml --out-dir out --slurm --partition test --time 5 --memory 100M --account ours'.split(' ');
const OTHERS = {
  SBATCH_ACCOUNT: 'other',
  SBATCH_TIMELIMIT: '77',
  SBATCH_PARTITION: 'absent',
  SBATCH_MEM_PER_CPU: '7',
  SBATCH_ARRAY_INX: '5',
  SBATCH_JOB_NAME: 'other',
  SBATCH_OUTPUT: 'other.log',
  SBATCH_NO_REQUEUE: '1',
};

it('warns in a dry run of each variable that would replace a line of the script', async () => {
  const env = { PATH: '', SBATCH_ACCOUNT: 'other', SBATCH_TIMELIMIT: '5', SBATCH_QOS: 'a', SBATCH_WCKEY: 'b' };
  const { stderr } = await splitdiv([...SUBMIT, '--dry-run', '--sbatch=--qos=long'], { cwd: folderWith(FILES)(), env });
  expect(stderr.match(/SBATCH_\w+/g)).toEqual(['SBATCH_ACCOUNT', 'SBATCH_QOS']);
});

// Only tools/slurm/with-slurm sets this, so no test ever submits to a real cluster.
describe.skipIf(!process.env.SPLITDIV_TEST_SLURM)('SBATCH variables on the Slurm of tools/slurm/with-slurm', () => {
  const call = (line: string, cwd?: string, env = {}) =>
    execFileSync(line.split(' ')[0], line.split(' ').slice(1), {
      cwd,
      env: { ...process.env, ...env },
      encoding: 'utf8',
    });
  const ended = (job: string) => vi.waitFor(() => expect(call(`squeue --noheader --jobs=${job}`)).toBe(''), PATIENTLY);

  /** The job is held, so that it can be looked at before it runs. */
  const HELD = [...SUBMIT, '--sbatch=--hold', '--sbatch=--requeue'];
  async function expectOurs(job: string, cwd: string) {
    onTestFinished(() => void call(`scancel ${job}`));
    const ours =
      'Account=ours TimeLimit=00:05:00 Partition=test MinMemoryNode=100M ArrayTaskId=1-2 JobName=splitdiv Requeue=1';
    expect(call(`scontrol show job ${job}`).split(/\s+/)).toEqual(expect.arrayContaining(ours.split(' ')));
    call(`scontrol release ${job}`);
    await ended(job);
    expect((await splitdiv(['collect', 'out'], { cwd })).code).toBe(0);
  }

  it('give way to the options, and still set what no option does', async () => {
    const at = folderWith(FILES);
    const env = {
      ...OTHERS,
      SBATCH_ERROR: 'other.log',
      SBATCH_WAIT: '1',
      SBATCH_OVERCOMMIT: '1',
      SBATCH_WCKEY: 'kept',
    };
    const { jobId } = JSON.parse((await splitdiv([...HELD, '--json'], { cwd: at(), env })).stdout);
    expect(call(`squeue --noheader --jobs=${jobId} --format=%w`)).toContain('kept');
    await expectOurs(jobId, at());
    expect(readFileSync(at(`out/slurm/${jobId}_2.log`), 'utf8')).toContain('1 of 1 points');
    expect(existsSync(at('out/slurm/other.log'))).toBe(false);
  });

  it('give way when the script is run by hand', async () => {
    const at = folderWith(FILES);
    writeFileSync(at('job.sh'), (await splitdiv([...HELD, '--dry-run'], { cwd: at() })).stdout);
    await expectOurs(call('sh job.sh --parsable', at(), OTHERS).trim(), at());
  });

  it.each([
    [{ SBATCH_ACCOUNT: 'other' }, /^splitdiv: SBATCH_ACCOUNT=other takes the place of --account=ours\..*\n$/],
    [{ SBATCH_ACCOUNT: 'ours', SBATCH_JOB_NAME: 'mine' }, /^splitdiv: SBATCH_JOB_NAME=mine .*\n.*1 of 1 points/],
  ])('are named by a script that was handed to sbatch with %j', async (env, log) => {
    const at = folderWith(FILES);
    writeFileSync(at('job.sh'), (await splitdiv([...SUBMIT, '--dry-run'], { cwd: at() })).stdout);
    const job = call('sbatch --parsable job.sh', at(), env).trim();
    await ended(job);
    expect(readFileSync(at(`${job}_1.log`), 'utf8')).toMatch(log);
  });
});
