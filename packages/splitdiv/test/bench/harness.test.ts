import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { disagreementsIn } from '../../dist/node/bench/disagreements.js';
import { measureProcess } from '../../dist/node/bench/process.js';
import { rowOf } from '../../dist/node/bench/rows.js';
import { solveRun } from '../../dist/node/bench/solve-run.js';
import { runTrials } from '../../dist/node/bench/trials.js';
import { folderWith } from '../folders.js';

const PROOF = { status: 'optimal', goal: 'most-diversity', objective: 10, bound: 10, gap: 0, provedBy: 'solver' };
const runWith = (fields: object = {}): any => ({ ...PROOF, seconds: 1, peakMegabytes: 50, error: null, ...fields });
const key = (solver: string, problem = 'p'): any => ({ problem, solver, mode: 'full', timeLimit: 20 });
const node = (code: string) => ({ command: [process.execPath, '-e', code], patience: 120 });

describe('disagreements', () => {
  const between = (first: object, second: object) =>
    disagreementsIn([rowOf(key('a'), [runWith(first)]), rowOf(key('b'), [runWith(second)])]);
  const stopped = (objective: number | null, bound: number, goal = 'most-diversity') => ({
    status: 'feasible',
    objective,
    bound,
    goal,
  });
  const cheapest = { goal: 'least-cost' };

  it.each([
    ['two optima', {}, { objective: 9, bound: 9 }, 'b full proves an optimum of 9, but a full proves 10'],
    ['two tiny optima', { objective: 3e-9 }, { objective: 2e-9 }, 'b full proves an optimum of 2e-9'],
    [
      'two close costs',
      { ...cheapest, objective: 2000004 },
      { ...cheapest, objective: 2000005 },
      'b full proves an optimum of 2000005',
    ],
    [
      'an optimum and a better selection',
      {},
      stopped(11, 12),
      'a full proves an optimum of 10, but b full has a selection of 11',
    ],
    ['a bound and a selection above it', stopped(8, 9), stopped(9.5, 12), 'a full proves a bound of 9'],
    ['a bound and a cheaper selection', stopped(12, 11, 'least-cost'), cheapest, 'a full proves a bound of 11'],
    [
      'infeasibility and a selection',
      { status: 'infeasible', objective: null, bound: null },
      {},
      'a full proves that there is no selection',
    ],
  ])('finds one between %s', (_, first, second, words) => {
    expect(between(first, second)).toEqual([expect.stringContaining(words)]);
  });

  it('finds none in rounding, in runs that stop early or fail, or across problems', () => {
    expect(between({}, { objective: 10 + 1e-12 })).toEqual([]);
    expect(between({}, stopped(8, 12))).toEqual([]);
    expect(between(cheapest, stopped(12, 8, 'least-cost'))).toEqual([]);
    expect(between(cheapest, { status: 'failed', goal: null, objective: null, bound: null })).toEqual([]);
    expect(disagreementsIn([rowOf(key('a'), [runWith()]), rowOf(key('a', 'q'), [runWith({ objective: 3 })])])).toEqual(
      [],
    );
  });

  it('checks repeats against each other, and against a known answer', () => {
    expect(disagreementsIn([rowOf(key('a'), [runWith(), runWith(), runWith({ objective: 9 })])])).toHaveLength(1);
    expect(disagreementsIn([rowOf(key('a'), [runWith()])], { known: new Map([['p', 9]]) })).toHaveLength(1);
  });
});

describe('trials', () => {
  const scripted = (solver: string, runs: object[], order: string[] = []) => ({
    ...key(solver),
    run: async () => (order.push(solver), runWith(runs.shift())),
  });

  it('take turns, and give the median time and the highest memory', async () => {
    const order: string[] = [];
    const a = scripted('a', [{ seconds: 4 }, { seconds: 1, peakMegabytes: 70 }, { seconds: 2 }], order);
    const [row] = await runTrials([a, scripted('b', [], order)], { repeats: 3, jobs: 1 });
    expect(order.join('')).toBe('ababab');
    expect(row).toMatchObject({ seconds: 2, peakMegabytes: 70, solved: true });
  });

  it.each([1, 3])('do not repeat a long or unsolved run, with %i jobs', async (jobs) => {
    const trials = [
      scripted('long', [{ seconds: 6 }]),
      scripted('late', [{}, { status: 'feasible' }]),
      scripted('ok', []),
    ];
    const rows = await runTrials(trials, { repeats: 3, jobs });
    expect(rows.map(({ runs, status }) => `${runs.length} ${status}`)).toEqual([
      '1 optimal',
      '2 feasible',
      '3 optimal',
    ]);
  });

  it('drop the run that an abort cuts short, and keep the others', async () => {
    const controller = new AbortController();
    const cut = { ...key('b'), run: async () => (controller.abort(), runWith({ status: 'failed' })) };
    const rows = await runTrials([scripted('a', []), cut, scripted('c', [])], {
      repeats: 3,
      jobs: 1,
      signal: controller.signal,
    });
    expect(rows.map(({ solver, runs }) => [solver, runs.length])).toEqual([['a', 1]]);
  });
});

describe('processes', () => {
  const startChild = (code: string) =>
    `require('child_process').spawn(process.execPath, ['-e', ${JSON.stringify(code)}], { stdio: 'inherit' })`;

  it('that crash, hang or do not exist have failed', async () => {
    const crashed = await solveRun(node('console.error("no luck"); process.exit(7)'));
    expect(crashed).toMatchObject({ status: 'failed', objective: null, error: 'exit code 7; no luck' });
    expect((await solveRun({ ...node('setInterval(() => {}, 100)'), patience: 0.1 })).error).toContain('stopped after');
    expect((await solveRun({ command: [folderWith()('absent')], patience: 120 })).error).toContain('ENOENT');
  });

  it.skipIf(process.platform !== 'linux')(
    "count their children's memory, and take them along when aborted",
    async () => {
      const ready = folderWith()('ready');
      const child = `globalThis.kept = Buffer.alloc(200e6, 1); require('fs').writeFileSync(${JSON.stringify(ready)}, 'yes'); setInterval(() => {}, 100)`;
      const controller = new AbortController();
      const ended = measureProcess(node(startChild(child)), controller.signal);
      await vi.waitUntil(() => existsSync(ready) && readFileSync(ready, 'utf8'), { timeout: 60_000 });
      await new Promise((resolve) => setTimeout(resolve, 100));
      controller.abort();
      // The child holds the output open, so this returns only once it has ended too.
      expect((await ended).peakBytes).toBeGreaterThan(200e6);
    },
  );
});
