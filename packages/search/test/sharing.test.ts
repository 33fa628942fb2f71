import { describe, expect, it } from 'vitest';
import { rounds } from '../../../tools/testing/rounds.js';
import { completed } from '../../core/dist/util/work.js';
import { seededRandom } from '../../core/dist/util/random.js';
import { has, range } from '../../core/test/support/random-diversity.js';
import { KINDS, randomProblem } from '../../core/test/support/random-problem.js';
import { greedyOnClades } from '../dist/moves/greedy-order.js';
import { Runner } from '../dist/plans/errand.js';
import { canBeLightened, granting, searchLight } from '../dist/plans/light-plan.js';
import { Tree } from '../dist/plans/tree.js';
import { openRemainder } from '../dist/remainder/open-remainder.js';
import { openSearch } from '../dist/state/open.js';
import { SearchState } from '../dist/state/state.js';
import { expectSound, follow } from './soundness.js';

const SEEDS = range(rounds(30));
const TREE_KINDS = Object.keys(KINDS).filter((kind) => !/benefit|amounts and/.test(kind));

/** Helpers that see only copies, answer late, and may fail. */
function fitfulCrew(seed: number) {
  const random = seededRandom(seed);
  const helpers = range(3).map(() => {
    const [runner, errands] = [new Runner(), [] as any[]];
    return {
      isWorking: true,
      give: (errand) => errands.push(structuredClone(errand)),
      take() {
        this.isWorking &&= random() > 0.01;
        return errands.length > 0 && random() < 0.3 ? structuredClone(runner.finish(errands.shift())) : undefined;
      },
    };
  });
  return { helpers, wait() {}, dismiss() {} };
}

function expectCovered(state, truth, where) {
  if (truth.optimum === undefined || (state.best && truth.isOptimal(truth.objectiveOf(state.best.selection)))) return;
  const holds = ({ fixed, bound }, mask) =>
    truth.isTrueBound(bound) && fixed.every((value, unit) => value < 0 || has(mask, unit) === (value === 1));
  const optimal = truth.valid.filter(({ objective }) => truth.isOptimal(objective));
  expect(
    state.openParts().some((part) => optimal.some(({ mask }) => holds(part, mask))),
    where,
  ).toBe(true);
}

describe.each(TREE_KINDS)('%s', (kind) => {
  it('is searched in errands to the same selection on any threads, with an optimum always in an open part', () => {
    for (const seed of SEEDS) {
      const truth = randomProblem(kind, 5e6 + seed, { wide: seed % 4 === 0 });
      // A caller may stop at any pause, or copy the best selection then, so it must see the same states.
      const [alone, helped] = [undefined, fitfulCrew(seed)].map((crew) => {
        const state = Object.assign(new SearchState(truth.problem), { crew: crew && (() => crew) });
        const tree = new Tree(state, completed(openRemainder(state)), undefined, 0, { alone: 0, errand: 30_000 });
        const seen = new Set<string>();
        const look = () => seen.add(`${state.bound} ${state.best?.selection}`);
        for (const work = tree.run(Infinity); look() && !work.next().done && !state.provedBy;) {
          expectSound(state, truth, `seed ${seed}`);
          expectCovered(state, truth, `seed ${seed}`);
        }
        expectSound(state, truth, `seed ${seed}`);
        expect(state.provedBy).toBeDefined();
        return [...look()];
      });
      expect(helped, `seed ${seed}`).toEqual(alone);
    }
  });
});

it('proves optima with splits taken for granted, even those that one unit keeps', () => {
  const truths = TREE_KINDS.flatMap((kind) =>
    SEEDS.map((seed) => randomProblem(kind, 6e6 + seed, { wide: seed % 4 === 0 })),
  );
  const suited = truths.filter(({ problem }) => canBeLightened(problem));
  const proved = suited.filter((truth, at) => {
    const state = openSearch(truth.problem);
    follow(searchLight(state, completed(greedyOnClades(state)), 0, 1 + (at % 2)), state, truth, `problem ${at}`);
    return state.provedBy;
  });
  expect(proved.length).toBeGreaterThan(Math.max(SEEDS.length, 0.9 * suited.length));
});

it('grants many equal weights without drifting below a target', () => {
  const count = 500_000;
  const problem: any = { splits: { weight: new Float64Array(count).fill(0.1), base: 2 } };
  expect(granting(problem, new Uint8Array(count).fill(1)).splits.base).toBeCloseTo(50_002, 9);
});
