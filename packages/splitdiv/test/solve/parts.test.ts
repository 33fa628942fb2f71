import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { findSolver } from '@splitdiv/solver-adapter';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { seededRandom } from '../../../core/dist/util/random.js';
import { completed } from '../../../core/dist/doors/util.js';
import { has, range } from '../../../core/test/support/random-diversity.js';
import { KINDS, randomProblem } from '../../../core/test/support/random-problem.js';
import { hasCoverage, measureOf } from '../../../search/dist/coverage/measure.js';
import { CoverageRoot } from '../../../search/dist/plans/coverage-root.js';
import { Root } from '../../../search/dist/plans/root.js';
import { isPlainNode } from '../../../search/dist/plans/saved-tree.js';
import { Tree } from '../../../search/dist/plans/tree.js';
import { SolveFolder } from '../../dist/node/stored/solve-folder.js';
import { outcomeOfStanding, solveParts } from '../../dist/problems/solve-parts.js';
import { openState } from '../../dist/problems/solve-problem.js';
import { dividedInto, withoutNested, type Standing } from '../../dist/solve/standing.js';
import { folderWith } from '../folders.js';

const SEEDS = Number(process.env.SPLITDIV_TEST_SEEDS ?? 5);
const WAYS = [{}, {}, { builtInSearch: false }, {}, { presolve: false }];
const MEANS = { findSolver, solver: 'glpk.js', secondsAPart: 1e-9 };

/** Fires once it has been asked this often, which a search does at each pause. */
function signalAfter(steps: number): AbortSignal {
  return Object.defineProperty(new AbortController().signal, 'aborted', { get: () => steps-- <= 0 });
}

/** What must hold of anything that is saved. */
function expectSound(truth, standing, where: string) {
  const { status, bound, selection } = outcomeOfStanding(truth.problem, standing);
  const found = selection && truth.objectiveOf(selection);
  if (selection) expect(found, `invalid selection, ${where}`).toBeDefined();
  if (truth.optimum === undefined) return;
  if (bound !== null) expect(truth.isTrueBound(bound), `bound ${bound} against ${truth.optimum}, ${where}`).toBe(true);
  if (truth.isOptimal(found)) return;
  expect(['feasible', 'unknown'], `${found} against ${truth.optimum}, ${where}`).toContain(status);
  const sizeOf = (mask) => range(truth.problem.units.length).filter((unit) => has(mask, unit)).length;
  const holds = ({ fixed, bound: own, counts = { fewest: 0, most: Infinity } }, { mask }) =>
    truth.isTrueBound(own) &&
    sizeOf(mask) >= counts.fewest &&
    sizeOf(mask) <= counts.most &&
    fixed.every((value, unit) => value < 0 || has(mask, unit) === (value === 1));
  const optima = truth.valid.filter(({ objective }) => truth.isOptimal(objective));
  expect(
    optima.some((optimum) => standing.parts.some((part) => holds(part, optimum))),
    `no part holds an optimum, ${where}`,
  ).toBe(true);
}

function expectSolved(truth, { status, selection, bound }, where: string) {
  expect(status, where).toBe(truth.optimum === undefined ? 'infeasible' : 'optimal');
  if (selection) expect([truth.objectiveOf(selection), bound].map(truth.isOptimal), where).toEqual([true, true]);
}

/** Stops at random steps and goes on from what was saved. */
async function resumeToTheEnd(truth, seed: number, earlier?: Standing) {
  const random = seededRandom(seed);
  for (let round = 0; ; round++) {
    const signal = round < 10 ? signalAfter(Math.floor(random() * 8 * 2 ** round)) : undefined;
    const ledger = { earlier, save: async (standing) => void (earlier = standing) };
    const outcome = await solveParts(truth.problem, { ...MEANS, ...WAYS[seed % WAYS.length], signal }, ledger);
    expectSound(truth, earlier, `seed ${seed}, round ${round}`);
    if (signal && !outcome.provedBy) continue;
    return expectSolved(truth, outcome, `seed ${seed}`);
  }
}

/** Splits before anything is known, or after some steps, and solves the shares in any order, some in two goes. */
async function solveInShares(truth, seed: number, path: string) {
  const { problem } = truth;
  const random = seededRandom(seed);
  const options = { ...MEANS, ...WAYS[seed % WAYS.length] };
  const folder = new SolveFolder(path, problem, {});
  const { fixed, minimising } = openState(problem, {});
  const untouched = { solver: 'none', parts: [{ fixed, bound: minimising ? -Infinity : Infinity }] };
  const signal = signalAfter(Math.floor(random() * 30));
  const first =
    seed % 3 > 0
      ? untouched
      : (await solveParts(problem, { ...options, signal }, folder.wholeLedger(await folder.read(), false))).standing;
  const count = 2 + Math.floor(random() * 3);
  await folder.publish(dividedInto(count * (1 + (seed % 4)), problem, first), 1, count);
  const order = range(count).sort(() => random() - 0.5);
  for (const [index, stop] of [[order[1], signalAfter(Math.floor(random() * 40))], ...order.map((share) => [share])]) {
    const found = await folder.read();
    if (found.split)
      await solveParts(problem, { ...options, signal: stop }, folder.shareLedger(found, found.split, index));
    expectSound(truth, (await folder.read()).standing, `seed ${seed}, share ${index}`);
  }
  expectSolved(truth, outcomeOfStanding(problem, (await folder.read()).standing), `seed ${seed}`);
}

/** The nodes of a tree after some branching. Problems this small need none once their root has been searched. */
function branched({ problem }, nodes: number): Standing | undefined {
  const state = openState(problem, {});
  const root = hasCoverage(problem)
    ? new CoverageRoot(state, completed(measureOf(problem)))
    : completed(Root.open(state));
  const tree = new Tree(state, root.rest);
  let standing: Standing | undefined;
  for (let count = 0; count < nodes && !state.provedBy; count++) {
    completed(tree.run(1));
    if (!state.provedBy) standing = { solver: 'none', best: state.best?.selection, parts: state.openParts() };
  }
  return standing;
}

/** Each start gets one more step than the last, and reads its nodes from the disk. Returns how many were stopped. */
async function chainOfStarts(truth, standing: Standing, path: string, where: string) {
  const folder = new SolveFolder(path, truth.problem, {});
  await folder.wholeLedger(await folder.read(), true).save(standing, false);
  const fewest = ({ parts }: Standing) => parts.map(({ counts }) => counts.fewest);
  expect(fewest((await folder.read()).standing)).toEqual(fewest(standing));
  for (let steps = 0; ; steps++) {
    const ledger = folder.wholeLedger(await folder.read(), true);
    const outcome = await solveParts(truth.problem, { ...MEANS, signal: signalAfter(steps) }, ledger);
    expectSound(truth, (await folder.read()).standing, `${where}, ${steps} steps`);
    if (!outcome.provedBy) continue;
    expectSolved(truth, outcome, where);
    return steps;
  }
}

it('goes on from the open nodes of a tree, for every kind of problem', async () => {
  const at = folderWith();
  let [trees, stops] = [0, 0];
  for (const kind of Object.keys(KINDS).filter((name) => !name.endsWith('worst case'))) {
    for (const seed of range(3 * SEEDS)) {
      const truth = randomProblem(kind, 4e6 + seed);
      const standing = branched(truth, 1 + (seed % 6));
      if (!standing) continue;
      await resumeToTheEnd(truth, seed, standing);
      if (standing.parts.length > 1) trees++;
      if (!standing.parts.every((part) => isPlainNode(truth.problem, part))) continue;
      const where = `${kind}, seed ${seed}`;
      stops += await chainOfStarts(truth, dividedInto(1 + (seed % 5), truth.problem, standing), at(where), where);
    }
  }
  expect(Math.min(trees, stops)).toBeGreaterThan(SEEDS);
});

it('gives the solver one part when the saved tree cannot go on, unless it is a share', async () => {
  // As when the rows do not fit in memory.
  const trees = vi.spyOn(Root, 'open').mockImplementation(function* () {});
  onTestFinished(() => trees.mockRestore());
  for (const seed of range(2 * SEEDS)) {
    const truth = randomProblem('areas', 7e6 + seed);
    const { fixed, minimising } = openState(truth.problem, {});
    const node = { fixed, bound: minimising ? -Infinity : Infinity, counts: { fewest: 0, most: Infinity } };
    const earlier = dividedInto(4, truth.problem, { solver: 'none', parts: [node] });
    for (const isShare of [false, true]) {
      let solves = 0;
      const counting = (...given) => (solves++, findSolver(...given));
      const ledger = { earlier, isShare, save: async () => undefined };
      expectSolved(truth, await solveParts(truth.problem, { ...MEANS, findSolver: counting }, ledger), `seed ${seed}`);
      if (!isShare) expect(solves).toBeLessThan(2);
    }
  }
});

it("never reports a part's bound as that of the whole", async () => {
  let heard = 0;
  for (const seed of range(2 * SEEDS)) {
    const truth = randomProblem('areas', 6e6 + seed);
    if (truth.optimum === undefined) continue;
    const { fixed, minimising } = openState(truth.problem, {});
    const whole = { solver: 'none', parts: [{ fixed, bound: minimising ? -Infinity : Infinity }] };
    const onInterim = ({ bound }) => {
      heard++;
      if (bound !== null) expect(truth.isTrueBound(bound), `seed ${seed}`).toBe(true);
    };
    for (const earlier of [undefined, dividedInto(16, truth.problem, whole)])
      await solveParts(truth.problem, { ...MEANS, onInterim }, { earlier, save: async () => undefined });
  }
  expect(heard).toBeGreaterThan(0);
});

describe.each(Object.keys(KINDS))('%s', (kind) => {
  const truthOf = (seed: number) => randomProblem(kind, 3e6 + seed, { wide: seed % 7 === 0 });

  it('is resumed to what brute force finds', async () => {
    for (const seed of range(SEEDS)) await resumeToTheEnd(truthOf(seed), seed);
  });

  it('is solved in shares to what brute force finds', async () => {
    const at = folderWith();
    for (const seed of range(SEEDS)) await solveInShares(truthOf(seed), seed, at(`${seed}`));
  });
});

it('lets a part stand for those inside it, with the weaker bound', () => {
  const part = (signs: string, bound: number) => ({
    fixed: Int8Array.from(signs, (sign) => '-01'.indexOf(sign) - 1),
    bound,
  });
  const parts = [part('101', 9), part('1-1', 7), part('1-0', 8), part('1-0', 6)];
  const problem = { goal: { kind: 'most-diversity' }, units: ['a', 'b', 'c'] };
  expect(withoutNested(problem, parts)).toEqual([part('1-1', 9), part('1-0', 8)]);
});

describe('the folder of a solve', () => {
  const truth = range(50)
    .map((seed) => randomProblem('areas', seed))
    .find(({ valid, problem }) => valid.length > 50 && problem.goal.kind === 'most-diversity');
  const { problem } = truth;
  const whole = { solver: 'none', parts: [{ fixed: openState(problem, {}).fixed, bound: Infinity }] };

  async function withShareSolved() {
    const at = folderWith();
    const folder = new SolveFolder(at(), problem, {});
    await folder.publish(dividedInto(4, problem, whole), 1, 2);
    const found = await folder.read();
    await solveParts(problem, MEANS, folder.shareLedger(found, found.split, 0));
    expect((await folder.read()).standing.parts).toHaveLength(2);
    return { at, folder };
  }

  it('keeps the first split, and passes a selection from share to share', async () => {
    const { folder } = await withShareSolved();
    await folder.publish(dividedInto(9, problem, whole), 1, 3);
    const found = await folder.read();
    expect(found.split.shares).toHaveLength(2);
    expect(await folder.shareLedger(found, found.split, 1).save(whole, false)).toEqual(found.standing.best);
  });

  it('opens again the parts of a share that is damaged, or belongs to another split', async () => {
    const { at, folder } = await withShareSolved();
    const [path, other] = [at('split-1-share-1.json'), at('split-1-share-2.json')];
    const text = readFileSync(path, 'utf8');
    copyFileSync(path, other);
    for (const name of ['best.json', 'split-1-share-1.json']) {
      copyFileSync(at(name), at('whole.json'));
      expect((await folder.read()).standing.parts).toHaveLength(2);
    }
    for (const damaged of [text.slice(0, -20), text.replace('"selected":[', '"selected":["a0",')]) {
      writeFileSync(path, damaged);
      expect((await folder.read()).standing.parts).toHaveLength(4);
    }
    writeFileSync(path, text);
    rmSync(at('split-1.json'));
    await folder.publish(dividedInto(6, problem, whole), 1, 2);
    expect((await folder.read()).standing.parts).toHaveLength(6);
  });

  it('takes no parts from other data, or on the strength of a selection that is not valid', async () => {
    const { at, folder } = await withShareSolved();
    const dearer = { ...problem, costs: problem.costs.map((cost) => cost + 1) };
    expect((await new SolveFolder(at(), dearer, {}).read()).standing).toBeUndefined();
    const best = new Uint8Array(problem.units.length).fill(1);
    expect(truth.objectiveOf(best)).toBeUndefined();
    await folder.wholeLedger(await folder.read(), true).save({ solver: 'none', best, parts: [] }, true);
    expect((await folder.read()).standing.parts).toHaveLength(2);
  });
});
