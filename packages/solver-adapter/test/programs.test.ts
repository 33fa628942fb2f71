import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { availableCores, findSolver, listSolvers } from '@splitdiv/solver-adapter';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { hasProgram } from '../../../tools/testing/needs.js';
import { writeLp } from '../../core/dist/model/lp.js';
import { mpsChunks, writeMps } from '../../core/dist/model/mps.js';
import { InputError } from '../../core/dist/util/errors.js';
import { coverage, general, knapsack, modelOf, range } from './models.js';

const folder = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function fakeProgram(name: string, script = '') {
  const path = join(folder, name);
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path;
}

describe.skipIf(process.platform === 'win32')('finding a solver', () => {
  it('takes cbc, then glpk, then glpk.js', async () => {
    vi.stubEnv('PATH', join(folder, 'bin'));
    expect((await findSolver()).name).toBe('glpk.js');
    await expect(findSolver('cbc')).rejects.toThrow(/apt install coinor-cbc/);
    fakeProgram('bin/glpsol');
    expect((await findSolver()).name).toBe('glpk');
    vi.stubEnv('SPLITDIV_CBC', fakeProgram('my cbc'));
    expect((await findSolver()).name).toBe('cbc');
  });

  it('refuses an unknown name, a wrong path and a path that does not apply', async () => {
    await expect(findSolver('gurobi')).rejects.toThrow(/Choose one of auto, cbc/);
    await expect(findSolver('cbc', { path: folder })).rejects.toThrow(InputError);
    await expect(findSolver('highs', { path: process.execPath })).rejects.toThrow(/does not apply/);
    vi.stubEnv('SPLITDIV_CBC', join(folder, 'absent'));
    await expect(findSolver()).rejects.toThrow(/SPLITDIV_CBC/);
    expect((await listSolvers())[0]).toMatchObject({ available: false, missing: expect.stringMatching(/absent/) });
  });

  it('counts the cores that Slurm gave', () => {
    vi.stubEnv('SLURM_CPUS_PER_TASK', '1');
    expect(availableCores()).toBe(1);
    vi.stubEnv('SLURM_CPUS_PER_TASK', '100000');
    expect(availableCores()).toBe(availableParallelism());
  });
});

describe.skipIf(process.platform === 'win32').each(['cbc', 'glpk'])('a faulty %s', (name) => {
  const known = knapsack(1);

  it('that exits 0 with no solution is an error that quotes it', async () => {
    const solver = await findSolver(name, { path: fakeProgram('mute', 'echo cannot read the model') });
    await expect(solver.solve(known.model)).rejects.toThrow(/gave no answer\.\ncannot read the model/);
  });

  it('that ignores its time limit is killed, and the start comes back', async () => {
    const solver = await findSolver(name, { path: fakeProgram('deaf', 'trap "" INT TERM; exec sleep 1000') });
    const answer = await solver.solve(known.model, { timeLimit: 0.2, start: known.best });
    expect(answer).toMatchObject({ status: 'feasible', objective: known.optimum });
  });

  it('with nowhere for its files says so', async () => {
    const solver = await findSolver(name, { path: fakeProgram('unused') });
    vi.stubEnv('TMPDIR', join(folder, 'absent'));
    await expect(solver.solve(known.model)).rejects.toThrow(/Set TMPDIR/);
  });
});

describe.skipIf(process.platform === 'win32')("cbc's word", () => {
  const writing = (status: string) =>
    `while [ $# -gt 0 ]; do if [ "$1" = -solution ]; then echo "${status}" > "$2"; fi; shift; done`;

  it('on infeasibility is not taken after the time limit', async () => {
    const path = fakeProgram('late', `trap "" INT; sleep 0.3; ${writing('Integer infeasible - objective value 0')}`);
    const solver = await findSolver('cbc', { path });
    expect((await solver.solve(knapsack(1).model, { timeLimit: 0.1 })).status).toBe('unknown');
  });
});

it.skipIf(process.platform === 'win32')('ends a glpsol whose simplex method cycles', async () => {
  const line = (steps: number) => `echo "#${steps}: obj =  -9.995709329e-02 inf =   0.000e+00 (2)"`;
  const solver = await findSolver('glpk', {
    path: fakeProgram('cycling', `${line(1e6)}; ${line(2e6)}; exec sleep 1000`),
  });
  await expect(solver.solve(knapsack(1).model)).rejects.toThrow(/circles/);
});

describe.skipIf(!hasProgram('cbc') || !hasProgram('glpsol'))('LP and MPS files', () => {
  const even = (random) => 0.1 + random();
  const open = { lower: -Infinity, upper: Infinity };
  // prettier-ignore
  const everyBound = modelOf(
    [
      { objective: 1, ...open },
      { objective: -1, upper: Infinity, integer: true },
      { objective: -1, lower: -Infinity, upper: -2.5 },
      { objective: 1, lower: -3.5, upper: -1, integer: true },
      { objective: 1e-7, lower: 2e7, upper: 2e7 },
      { objective: 1, lower: 1.5, upper: Infinity },
      { objective: 1, ...open, integer: true },
      {},
    ],
    [[[[0, 1]], { atLeast: -4, atMost: 9 }], [[[1, 2]], { atLeast: 1, atMost: 15 }], [[[6, 2]], { atLeast: -3 }], [[], { atMost: 1 }], [[[0, 1]], {}]],
  );
  const cases = [
    coverage(1, 'budget', even, even),
    coverage(2, 'target', even, even),
    range(9)
      .map(general)
      .find(({ optimum }) => optimum < Infinity),
    { model: everyBound, optimum: -4 - 7 + 2.5 - 3 + 2 + 1.5 - 1 },
    { model: modelOf([{ objective: -3, integer: true }]), optimum: -3 },
    { model: modelOf([]), optimum: 0 },
  ];

  it.each([
    ['lp', writeLp, '--lp'],
    ['mps', writeMps, '--freemps'],
  ])('give cbc and glpsol the true optimum as %s', (ending, write, flag) => {
    const [path, solution] = [join(folder, `model.${ending}`), join(folder, 'solution')];
    const objectiveFrom = (program, options, pattern) => {
      rmSync(solution, { force: true });
      execFileSync(program, options);
      return Number(pattern.exec(readFileSync(solution, 'utf8'))[1]);
    };
    for (const { model, optimum } of cases) {
      writeFileSync(path, write(model));
      expect(objectiveFrom('cbc', [path, '-solve', '-solution', solution], /^Optimal.* (\S+)\n/)).toBeCloseTo(
        optimum,
        6,
      );
      expect(objectiveFrom('glpsol', [flag, path, '-w', solution], /^s .* (?:o|f f) (\S+)$/m)).toBeCloseTo(optimum, 6);
    }
  });

  it('come in chunks of bounded size', () => {
    const chunks = [...mpsChunks(modelOf(range(50_000).map(() => ({ objective: Math.PI }))))];
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(300_000);
    expect(chunks.join('').match(/ obj 3\.141592653589793\n/g)).toHaveLength(50_000);
  });
});
