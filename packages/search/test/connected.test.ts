import { expect, it } from 'vitest';
import { rounds } from '../../../tools/testing/rounds.js';
import { listAt } from '../../core/dist/util/lists.js';
import { completed } from '../../core/dist/util/work.js';
import { dice, has, maskOf, range } from '../../core/test/support/random-diversity.js';
import { CorridorBound } from '../dist/bounds/corridor-bound.js';
import { noMultipliers } from '../dist/bounds/multipliers.js';
import { searchWhole } from '../dist/heuristics/heur_whole-search.js';
import { BranchAndBound } from '../dist/loop/branch-and-bound.js';
import { PseudoCosts } from '../dist/loop/pseudo-costs.js';
import { joined } from '../dist/moves/joining.js';
import { Regrowth } from '../dist/moves/regrowth.js';
import { generalMethod } from '../dist/plans/methods.js';
import { corridorBranching } from '../dist/plans/plugins.js';
import { Root } from '../dist/plans/root.js';
import { aimAt } from '../dist/remainder/aim.js';
import { landscapeOf } from '../dist/remainder/landscape.js';
import { Network } from '../dist/remainder/network.js';
import { openRemainder } from '../dist/remainder/open-remainder.js';
import { ANY_COUNT } from '../dist/remainder/subproblem.js';
import { openSearch } from '../dist/state/open.js';
import { SearchState } from '../dist/state/state.js';
import { gridProblem } from './grid-problems.js';

const CASES = range(rounds(80)).map((seed) => {
  const [width, height] = seed % 3 === 0 ? [6, 2] : [4, 3];
  const { problem, minimises, enumerate } = gridProblem(seed, width, height, { wide: seed % 5 === 0 });
  const sign = minimises ? -1 : 1;
  const ranked = [...enumerate()].sort(([, a], [, b]) => sign * (b - a)).slice(0, 12);
  const optimum = ranked[0]?.[1];
  /** Whether an objective or a bound is no worse than the optimum. */
  const reaches = (value) => optimum === undefined || sign * (value - optimum) >= -2e-9 * Math.abs(optimum);
  return { where: `seed ${seed}`, roll: dice(seed), problem, sign, ranked, optimum, reaches };
});
const SOLVABLE = CASES.filter(({ optimum }) => optimum !== undefined);

const maskFor = (selection) => maskOf(range(selection.length).filter((unit) => selection[unit]));

/** Wants the few best selections and never raises its aim, so no heuristic can hide a bound that rules one out. */
function fixedSeeker({ problem, sign, ranked, roll }) {
  const least = roll.pick(ranked)[1];
  const cutoff = least - sign * 1e-9 * Math.abs(least);
  const state = new SearchState(problem);
  const offered = new Set();
  const [floor, ceiling] = sign < 0 ? [state.floor, cutoff] : [cutoff, state.ceiling];
  const offer = (selection) => !offered.add(maskFor(selection));
  const seeker = { problem, minimising: sign < 0, cutoff, floor, ceiling, offer };
  const wanted = ranked.filter(([, objective]) => sign * (objective - least) >= 0).map(([mask]) => mask);
  return { seeker, offered, wanted, rest: completed(openRemainder({ ...seeker, fixed: state.fixed })) };
}

it('offers every wanted selection by branching alone, under bounds that hold for all that are left', () => {
  for (const one of SOLVABLE) {
    const { seeker, offered, wanted, rest } = fixedSeeker(one);
    const context = { seeker, history: new PseudoCosts(one.problem), work: 0 };
    const root = { rest, counts: ANY_COUNT, bound: one.sign * Infinity, depth: 0 };
    const tree = new BranchAndBound(context, { ...corridorBranching(), heuristics: [] }, root);
    const isTrue = () => offered.has(wanted[0]) || one.reaches(tree.bound);
    completed(tree.run(Infinity, () => expect(isTrue(), one.where).toBe(true)));
    expect(
      wanted.filter((mask) => !offered.has(mask)),
      one.where,
    ).toEqual([]);
  }
});

it('rules out no wanted selection, whatever the moats and the tolls', () => {
  let decisions = 0;
  for (const one of SOLVABLE) {
    const { roll, problem, where } = one;
    const { seeker, wanted, rest } = fixedSeeker(one);
    if (rest.units.length === 0) continue;
    const counts = { fewest: 0, most: Math.min(rest.room, rest.units.length) };
    const subproblem = { rest, aim: aimAt(seeker, rest), counts, ofCost: seeker.minimising };
    const landscape = landscapeOf(problem, rest);
    const network = new Network(landscape, subproblem, roll.below(problem.units.length));
    const proof = new CorridorBound(subproblem, network);
    for (const round of range(30)) {
      const moats = network.terminals.flatMap(
        (_, terminal) => network.moat(terminal, roll.some(landscape.vertexCount, roll.pick([0, 0.2, 0.6]))) ?? [],
      );
      const odd = () => roll.pick([NaN, -1, Infinity, 1e300, 1e20]);
      const price = (typical) => (round % 5 === 0 && roll.chance(0.05) ? odd() : typical * roll.pick([0, 0.3, 1]));
      const typical = roll.pick([...rest.weight, 0]);
      const paid = moats.map(({ terminal }) => price(network.terminals[terminal].weight || typical / 4));
      proof.charge({ moats, paid, opening: price(typical), worth: price(1) }, noMultipliers(rest), -1);
    }
    expect(one.reaches(proof.objectiveFor(seeker)), where).toBe(true);
    const decided = proof.decisions();
    const agrees = (mask) => decided?.every((value, at) => value < 0 || has(mask, rest.units[at]) === (value === 1));
    expect(wanted.every(agrees), where).toBe(true);
    decisions += decided.filter((value) => value >= 0).length;
  }
  expect(decisions).toBeGreaterThan(0);
});

it('proves the optimum, with a true bound wherever it could be stopped', () => {
  for (const { problem, optimum, reaches, where } of CASES) {
    const state = openSearch(problem);
    const work = (function* () {
      yield* yield* generalMethod.open(state, { branching: 'exhaustive', gap: 0, timed: false });
    })();
    while (!state.provedBy && !work.next().done) expect(reaches(state.bound), where).toBe(true);
    expect(state.provedBy, where).toBeDefined();
    expect(state.best === undefined, where).toBe(optimum === undefined);
    expect(reaches(state.best?.objective), where).toBe(true);
  }
});

it('has a good selection once it has opened, which is all that a short time limit allows', () => {
  const plain = SOLVABLE.filter(({ problem, sign }) => sign > 0 && problem.constraints.length === 1);
  const poor = plain.filter(({ problem, optimum }) => {
    const state = openSearch(problem);
    completed(generalMethod.open(state, { branching: 'limited', gap: 0, timed: true }));
    return !(state.best?.objective >= 0.8 * optimum);
  });
  expect(poor.length).toBeLessThan(0.1 * plain.length);
});

it('finds nearly every optimum by regrowth alone', () => {
  const missed = SOLVABLE.filter(({ problem, reaches }) => {
    const state = openSearch(problem);
    const rest = completed(openRemainder(state));
    if (rest.units.length > 0) completed(new Regrowth(state, rest, 1).run(5e5));
    return !state.best || !reaches(state.best.objective);
  });
  expect(missed.length).toBeLessThan(0.1 * SOLVABLE.length);
});

/** Asks for nothing but few pieces and most of the taxa. The group's row counts a taxon in each of its units. */
function withPartGroup(seed, width, height) {
  const { problem } = gridProblem(seed, width, height);
  const taxa = [...new Set(problem.holdings.items)];
  const group = { kind: 'required-taxa', label: 'the group', taxa, count: Math.floor(0.8 * taxa.length) };
  const goal = { kind: 'least-cost', diversity: 0 };
  return { ...problem, goal, included: [], excluded: [], constraints: [{ kind: 'connected', pieces: 3 }, group] };
}

it('keeps part of a group by regrowth alone, and offers nothing that keeps too little of it', () => {
  for (const seed of range(10)) {
    const state = new SearchState(withPartGroup(seed, 6, 4));
    const { holdings, constraints } = state.problem;
    const offer = state.offer.bind(state);
    state.offer = (selection) => {
      const kept = range(selection.length).flatMap((unit) => (selection[unit] ? [...listAt(holdings, unit)] : []));
      expect(new Set(kept).size, `seed ${seed}`).toBeGreaterThanOrEqual(constraints[1].count);
      return offer(selection);
    };
    completed(new Regrowth(state, completed(openRemainder(state)), 1).run(1e5));
    expect(state.best, `seed ${seed}`).toBeDefined();
  }
});

it('proves part of a group without listing the selections that its row lets through', () => {
  for (const seed of range(3)) {
    const state = openSearch(withPartGroup(seed, 6, 5));
    const root = completed(Root.open(state));
    completed(root.branch(2e8));
    expect(state.provedBy, `seed ${seed}`).toBeDefined();
  }
});

it('uses its pieces in the search on the whole problem', () => {
  const plain = SOLVABLE.filter(({ problem }) => problem.constraints.length === 1 && problem.constraints[0].pieces > 1);
  const missed = plain.filter(({ problem, reaches }) => {
    const state = openSearch(problem);
    completed(searchWhole(state));
    return !state.best || !reaches(state.best.objective);
  });
  expect(missed.length).toBeLessThan(0.4 * plain.length);
});

it('joins what the limits allow, and starts a further piece for what lies beyond them', () => {
  const { problem } = gridProblem(1, 1, 1);
  const [first, second] = [0, 1].map((end) => Int32Array.from(range(9), (unit) => unit + end));
  const boundary = { first, second, length: new Float64Array(9).fill(1) };
  const path = { ...problem, units: range(10).map(String), boundary, constraints: [{ kind: 'connected', pieces: 2 }] };
  const landscape = landscapeOf(path, { fixed: new Int8Array(10).fill(-1), units: Int32Array.from(range(10)) });
  const withRoom = (room) =>
    joined(
      landscape,
      [0, 9, 2, 8],
      () => 1,
      () => 1 / room,
    ).join('');
  expect([1, 3, 5, 10].map(withRoom)).toEqual(['1000000000', '1110000000', '1110000011', '1111111111']);
});
