import { availableCores } from '@splitdiv/solver-adapter';
import { describe, expect, it, vi } from 'vitest';
import { completed } from '../../../core/dist/util/work.js';
import { range } from '../../../core/test/support/random-diversity.js';
import { randomProblem } from '../../../core/test/support/random-problem.js';
import { Tree } from '../../../search/dist/plans/tree.js';
import { openRemainder } from '../../../search/dist/remainder/open-remainder.js';
import { SearchState } from '../../../search/dist/state/state.js';
import { expectSound } from '../../../search/test/soundness.js';
import { hireCrew } from '../../dist/node/threads/crew.js';

const PATIENCE = { timeout: 60_000 };
const KINDS = ['areas with borders', 'taxa in a food web', 'areas with borders, connected'];
const truths = KINDS.flatMap((kind) => range(20).map((seed) => randomProblem(kind, 7e6 + seed, { most: 12 })));

function searchOf({ problem }, crew?) {
  const state = Object.assign(new SearchState(problem), { crew: crew && (() => crew) });
  const tree = new Tree(state, completed(openRemainder(state)), undefined, 0, { alone: 0, errand: 1 });
  return { state, work: tree.run(Infinity) };
}

async function expectSameAsAlone(truth, crew) {
  const [alone, helped] = [searchOf(truth), searchOf(truth, crew)];
  completed(alone.work);
  while (!helped.work.next().done) await new Promise(setImmediate);
  expect(helped.state.provedBy).toBeDefined();
  expectSound(helped.state, truth, 'with a helper');
  expect(helped.state.best).toEqual(alone.state.best);
}

async function startedCrew() {
  const crew = hireCrew(2);
  const [helper] = crew.helpers;
  await vi.waitUntil(() => helper.isWorking, PATIENCE);
  return { crew, helper, give: vi.spyOn(helper, 'give').mockClear() };
}

describe.skipIf(availableCores() < 2)('a helper thread', () => {
  it('gives the selection of one thread, even while it owes reports to a search that was stopped', async () => {
    const { crew, helper, give } = await startedCrew();
    let stopped = 0;
    for (const truth of truths) {
      const { work } = searchOf(truth, crew);
      const before = give.mock.calls.length;
      while (give.mock.calls.length === before && !work.next().done);
      stopped += Number(give.mock.calls.length > before);
      await expectSameAsAlone(truth, crew);
    }
    expect(stopped).toBeGreaterThan(3);
    expect(helper.isWorking).toBe(true);
    crew.dismiss();
  });

  it('serves one search at a time, and then the next', () => {
    const crews = [hireCrew(2), hireCrew(2)];
    expect(crews[0].helpers[0]).not.toBe(crews[1].helpers[0]);
    for (const crew of crews) crew.dismiss();
    const next = hireCrew(2);
    expect(next.helpers[0]).toBe(crews[1].helpers[0]);
    next.dismiss();
  });

  it('leaves its errands to the search when it dies, and is not hired again', async () => {
    const { crew, helper, give } = await startedCrew();
    give.mockImplementationOnce(() => helper.give({}));
    for (const truth of truths) await expectSameAsAlone(truth, crew);
    expect(helper.isWorking).toBe(false);
    crew.dismiss();
    expect(hireCrew(2).helpers).not.toContain(helper);
  });
});
