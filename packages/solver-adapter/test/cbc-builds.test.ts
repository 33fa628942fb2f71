import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { findSolver } from '@splitdiv/solver-adapter';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasProgram } from '../../../tools/testing/needs.js';
import { folderWith } from '../../splitdiv/test/folders.js';
import { CbcLog } from '../dist/solvers/cbc-log.js';
import { modelOf, range } from './models.js';
import { expectTruth } from './support.js';

afterEach(() => vi.unstubAllEnvs());

/** A knapsack that needs branching, with its optimum by dynamic programming. */
function hardKnapsack() {
  const weights = range(30).map((at) => 101 + ((at * at * 37) % 211));
  const gains = weights.map((weight, at) => weight + 50 + (at % 7) / 8);
  const room = 2500;
  const best = new Float64Array(room + 1);
  weights.forEach((weight, at) => {
    for (let left = room; left >= weight; left--) best[left] = Math.max(best[left], best[left - weight] + gains[at]);
  });
  const model = modelOf(
    gains.map((gain) => ({ objective: -gain, integer: true })),
    [[weights.map((weight, at) => [at, weight]), { atMost: room }]],
  );
  return {
    model,
    optimum: -best[room],
    score: (values) => -gains.reduce((sum, gain, at) => sum + gain * values[at], 0),
  };
}

describe("the log of CBC's development branch", () => {
  const HEADER = '     Nodes   OnTree  Depth         BestSol Method                 BestBound     Gap%   Time(s)';
  function logOf(...lines: string[]) {
    const log = new CbcLog(() => {});
    for (const line of lines) log.read(line);
    return log;
  }

  it.each([
    [['✔ Cut generation complete — 12 cuts, obj 80.5 → 91.25 in 3 passes'], Infinity, 91.25],
    [['+ Cut generation complete - 12 cuts, obj 80.5 -> 91.25 in 1 pass'], Infinity, 91.25],
    [
      [HEADER, '        10        4      3               —                            92.5        —      0.12'],
      Infinity,
      92.5,
    ],
    [
      [HEADER, '        10 |       4 |     3 |          104 |                |         92.5 |  11.06% |     0.12'],
      104,
      92.5,
    ],
    [
      [HEADER, ' ★       0        0      0             104 FP rounding                 99    4.81%      0.12'],
      104,
      -Infinity,
    ],
    [
      ['        10        4      3             104                            92.5   11.06%      0.12'],
      Infinity,
      -Infinity,
    ],
    [['✔ Stopped (time limit) — BestSol: 104   Bound: 95   Gap: 8.65%   Nodes: 12.3K   Iters: 1.20M'], 104, 95],
    [['+ Stopped (time limit) - No integer solution   Bound: 95   Nodes: 3   Iters: 9'], Infinity, 95],
    [['✔ Optimal — Obj: 104   Bound: 104   Gap: 0.00%   Nodes: 3   Iters: 9'], 104, -Infinity],
    [['✔ Optimal — Obj: —   Bound: —   Gap: —   Nodes: 3   Iters: 9'], Infinity, -Infinity],
    [['✔ Optimal — Obj: 80.5   Iters: 9   Time: 0.01s'], Infinity, -Infinity],
    [['Lower bound:                    0.013'], Infinity, 0.013],
  ])('is read from %j', (lines, objective, bound) => {
    const log = logOf(...lines);
    expect([log.objective, log.bound]).toEqual([expect.closeTo(objective, 2), expect.closeTo(bound, 2)]);
    expect(log.bound).toBeLessThanOrEqual(bound - 1e-5);
  });
});

describe.skipIf(!hasProgram('cbc') || process.platform === 'win32')('another build of cbc', () => {
  const known = hardKnapsack();
  /** The real program, with its log in the development branch's words and its solution's first line edited. */
  const build = (edit: string) => `#!/bin/sh
cbc "$@" | awk '/^Cbc0001I/ { printf "✔ Optimal — Obj: %.6g   Bound: %.6g   Gap: 0.00%%\\n", $7, $7 }'
while [ "$1" != -solution ]; do shift; done
status=$(head -n 1 "$2" | sed '${edit}')
echo "$status" > "$2"`;
  const solverOf = (edit = '') => findSolver('cbc', { path: folderWith({ cbc: build(edit) })('cbc') });

  it('proves an optimum', async () => expectTruth(await (await solverOf()).solve(known.model), known));

  it.each(['', 's/ (within gap tolerance)//'])('stops within the gap, which is no proof: %j', async (edit) => {
    const { status, objective, bound } = await (await solverOf(edit)).solve(known.model, { gap: 0.05 });
    expect(status).toBe('feasible');
    expect(bound).toBeLessThanOrEqual(known.optimum);
    expect((objective - bound) / -bound).toBeLessThanOrEqual(0.05);
  });

  it('proves nothing by an ending that is not known', async () => {
    const answer = await (await solverOf('s/Optimal/Optimal (for now)/')).solve(known.model);
    expect(answer).toMatchObject({ status: 'feasible', objective: known.optimum });
  });
});

it.skipIf(!hasProgram('cbc') || !hasProgram('glpsol') || process.platform === 'win32').each([
  ['cbc', 'cbc'],
  ['glpk', 'glpsol'],
])('gives %s bare file names on Windows, also when its own path is relative', async (name, program) => {
  const at = folderWith({
    solver: `#!/bin/sh\n{ pwd -P; echo "$@"; } > "$(dirname "$0")/call"\nexec ${program} "$@"`,
    'my temp/other': '',
  });
  vi.stubEnv('TMPDIR', at('my temp'));
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
  const known = hardKnapsack();
  const solver = await findSolver(name, { path: relative('.', at('solver')) });
  expectTruth(await solver.solve(known.model, { start: new Float64Array(30) }), known);
  const [folder, words] = readFileSync(at('call'), 'utf8').split('\n');
  expect(folder).toBe(realpathSync(at('my temp')));
  expect(words.replaceAll('/dev/stdout', '')).toMatch(/^[^/]*(-mipstart|--use) [^/]*$/);
  expect(readdirSync(at('my temp'))).toEqual(['other']);
});

it.skipIf(!hasProgram('cbc') || process.platform !== 'linux')(
  'lets a wrapper on Linux work in our folder, and change it',
  async () => {
    const at = folderWith({ solver: '#!/bin/sh\npwd -P > "$(dirname "$0")/folder"\ncd /\nexec cbc "$@"' });
    const known = hardKnapsack();
    expectTruth(await (await findSolver('cbc', { path: at('solver') })).solve(known.model), known);
    expect(readFileSync(at('folder'), 'utf8').trim()).toBe(realpathSync('.'));
  },
);
