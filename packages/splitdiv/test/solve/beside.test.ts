import { findSolver } from '@splitdiv/solver-adapter';
import { describe, expect, it, vi } from 'vitest';
import { hasProgram } from '../../../../tools/testing/needs.js';
import { range } from '../../../core/test/support/random-diversity.js';
import { randomProblem } from '../../../core/test/support/random-problem.js';
import { expectSound } from '../../../search/test/soundness.js';
import { SearchState } from '../../../search/dist/state/state.js';
import { withSolverBeside } from '../../dist/solve/stages/beside.js';
import { Session } from '../../dist/solve/session.js';

const KIND = 'areas with borders and targets';
const truths = range(40)
  .map((seed) => randomProblem(KIND, seed))
  .filter(({ problem, optimum, valid }) => problem.goal.kind === 'least-cost' && optimum > 0 && valid.length > 3);
const selectionOf = ({ units }, mask) => Uint8Array.from(units, (_, unit) => (mask >> unit) & 1);
const turn = () => new Promise((resume) => setTimeout(resume, 2));

function open(problem, solver, threads = 3) {
  const state = new SearchState(problem);
  return { state, session: new Session(state, { mostThreads: 8, ...solver }, { threads }) };
}

/** Answers once it is stopped. */
function waitingSolver(answer = () => ({ status: 'unknown', bound: -Infinity })) {
  const calls = [];
  const solve = (model, settings) =>
    new Promise((resolve) => {
      calls.push(settings);
      settings.signal.addEventListener('abort', () => resolve({ solver: 'waiting', ...answer(model) }));
    });
  const started = async () => {
    while (calls.length === 0) await turn();
  };
  return { name: 'waiting', solve, calls, started };
}

describe('a solver beside the search', () => {
  it.skipIf(!hasProgram('cbc'))('ends a search that gets nowhere, with the optimum', async () => {
    const cbc = await findSolver('cbc');
    for (const truth of truths.slice(0, 4)) {
      const { state, session } = open(truth.problem, { ...cbc, mostThreads: 2 });
      const idle = async () => {
        while (!session.finished && !state.needsExactProof) await turn();
      };
      await withSolverBeside(state, session, idle, 0);
      expect(state.provedBy).toBe('solver');
      expectSound(state, truth, KIND);
    }
  });

  it('gets the other threads, and is discarded once the search has a proof', async () => {
    const solver = waitingSolver();
    const { state, session } = open(truths[0].problem, solver);
    await withSolverBeside(state, session, () => solver.started().then(() => state.prove('bound')), 0);
    expect(solver.calls.map(({ threads, signal }) => [threads, signal.reason])).toEqual([[2, 'discard']]);
  });

  it('is not believed against a selection that the search has found meanwhile', async () => {
    const { problem, valid } = truths[0];
    const solver = waitingSolver(() => ({ status: 'infeasible', bound: Infinity }));
    const { state, session } = open(problem, solver);
    const search = () => solver.started().then(() => void state.offer(selectionOf(problem, valid[0].mask)));
    await withSolverBeside(state, session, search, 0);
    expect([state.provedBy, state.needsExactProof]).toEqual([undefined, false]);
  });

  it.each([
    ['one thread', 1, 8],
    ['one core', 4, 1],
  ])('is not started with %s', async (_, threads, mostThreads) => {
    const solver = { ...waitingSolver(), mostThreads };
    const { state, session } = open(truths[0].problem, solver, threads);
    await withSolverBeside(state, session, () => turn().then(turn), 0);
    expect(solver.calls).toEqual([]);
  });

  it('is not started where few occurrences on many branches make a large model', async () => {
    const { problem } = truths[0];
    const { state, session } = open(problem, waitingSolver());
    state.problem = { ...problem, splits: { ...problem.splits, weight: new Float64Array(1e6) } };
    const aside = vi.spyOn(session, 'aside');
    await withSolverBeside(state, session, () => turn().then(turn), 0);
    expect(aside).not.toHaveBeenCalled();
  });
});
