import { keptTaxa, meetsTarget, OPTIMALITY, type Fixing, type Selection } from '@splitdiv/core/internal/problem';
import { listAt, type Work } from '@splitdiv/core/internal/util';
import type { SearchState } from '../state/state.js';
import { canMeetTargets, coverOf, coverSize, restrict, targetsOf, widen, type Part, type Target } from './cover.js';
import { Improver } from './improve.js';
import { Proof } from './proof.js';
import { relax, type Relaxation } from './relaxation.js';
import { taxonTargets } from './taxon-targets.js';

/** Work is counted in steps, never in seconds, so that the same input takes the same path. */
const STEPS = { relaxation: 3e7, turn: 1e8, fruitless: 2e9, proof: 2e10 };
/** A problem this large gets a rough selection before its relaxation is solved. */
const LARGE = 200_000;
/** How many times as long the proof's turn is, when it has a chance to end. */
const PROOF_SHARE = 8;

/**
 * Finds good selections and a bound for a least-cost problem with amount targets, and with `branching` tries to prove
 * one optimal. Other constraints are left out of the bound and checked by the state.
 */
export function* searchAmounts(state: SearchState, { branching = true } = {}): Work {
  const locks = state.fixed.slice();
  const cover = restrict(coverOf(state.problem), locks);
  if (!canMeetTargets(cover)) return state.prove('inspection');
  if (cover.units.length === 0) return;
  const size = coverSize(cover);
  if (size > LARGE) {
    const rough = yield* relax(cover, 50 * size);
    state.tighten(rough.bound);
    const first = improverFor(state, cover, locks, rough);
    yield* first.improve(1);
    yield* addDiversity(state, widen(cover, locks, first.selection));
  }
  const relaxation = yield* relax(cover, Math.max(500 * size, Math.min(STEPS.relaxation, 5000 * size)));
  state.tighten(relaxation.bound);
  const turn = Math.min(Math.max(STEPS.turn, 500 * size), 20 * size ** 2);
  const improver = improverFor(state, cover, locks, relaxation);
  yield* improver.improve(turn);
  const proof = new Proof(state, cover, locks, relaxation);
  const targets = yield* addDiversity(state, widen(cover, locks, improver.selection));
  if (!targets) return yield* takeTurns(state, cover, improver, proof, turn, branching);
  const guided = restrict(coverOf(state.problem, targets), locks);
  const guide = improverFor(state, guided, locks, yield* relax(guided, relaxation.work / 2));
  yield* takeTurns(state, cover, guide, proof, turn, false);
}

/**
 * When the selection misses the diversity goal, offers it with the further units that this takes, and returns the
 * problem's targets together with those of the taxa that it then keeps.
 */
function* addDiversity(state: SearchState, selection: Selection): Work<Target[] | undefined> {
  const { problem } = state;
  if (meetsTarget(problem, selection)) return undefined;
  const kept = keptTaxa(problem, selection);
  const helps = (unit: number): boolean => listAt(problem.holdings, unit).some((taxon) => !kept[taxon]);
  const fixed = state.fixed.map((value, unit) => (selection[unit] ? 1 : helps(unit) ? value : 0));
  const targets = [...targetsOf(problem), ...(yield* taxonTargets(problem, fixed))];
  const part = restrict(coverOf(problem, targets), fixed);
  if (part.units.length === 0 || !canMeetTargets(part)) return undefined;
  const work = 200 * coverSize(part);
  yield* improverFor(state, part, fixed, yield* relax(part, work)).improve(work);
  return targets;
}

const improverFor = (state: SearchState, cover: Part, locks: Fixing, relaxation: Relaxation): Improver =>
  new Improver(cover, relaxation, (selection) => state.offer(widen(cover, locks, selection)));

/** Alternates between improving and proving, until neither is likely to get further. */
function* takeTurns(
  state: SearchState,
  { units }: Part,
  improver: Improver,
  proof: Proof,
  turn: number,
  branching: boolean,
): Work {
  const patience = Math.min(20 * turn, Math.max(STEPS.fruitless, 5 * turn));
  for (let done = 0, lastGain = 0; !state.provedBy;) {
    const { best } = state;
    const own = improver.cost;
    if (best && best.objective < own) improver.offer(Uint8Array.from(units, (unit) => best.selection[unit]));
    if (improver.cost < own) lastGain = done;
    const isImproving = done - lastGain < Math.max(patience, lastGain / 2);
    if (isImproving) {
      const before = improver.cost;
      yield* improver.improve(turn);
      done += turn;
      if (before - improver.cost > (before - state.bound) / 1000) lastGain = done;
    }
    // When other constraints reject the best cover, branching on the targets alone would list selections one by one.
    const isAccepted = (state.best?.objective ?? Infinity) <= improver.cost * (1 + OPTIMALITY);
    yield* proof.tighten();
    if (!isAccepted && done >= 2 * turn) return;
    if (branching && isAccepted && proof.canBranch && proof.work < STEPS.proof) yield* proof.branch(PROOF_SHARE * turn);
    else if (!isImproving) return;
  }
}
