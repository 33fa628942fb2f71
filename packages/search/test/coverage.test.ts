import { describe, expect, it } from 'vitest';
import { rounds } from '../../../tools/testing/rounds.js';
import { diversityOfSelection, costOf } from '../../core/dist/choice/measures.js';
import { buildProblem } from '../../core/dist/index.js';
import { completed } from '../../core/dist/util/work.js';
import { dice, has, range, sum } from '../../core/test/support/random-diversity.js';
import { KINDS, randomProblem } from '../../core/test/support/random-problem.js';
import { Plane } from '../dist/bounds/plane.js';
import { hasCoverage, measureOf } from '../dist/coverage/measure.js';
import { openCoverage } from '../dist/plans/coverage-plan.js';
import { CoverageRoot } from '../dist/plans/coverage-root.js';
import { Narrowing } from '../dist/plans/narrowing.js';
import { Tree } from '../dist/plans/tree.js';
import { Ranking } from '../dist/ranking/ranking.js';
import { coverageRemainder } from '../dist/remainder/open-remainder.js';
import { openSearch } from '../dist/state/open.js';
import { SearchState } from '../dist/state/state.js';
import { expectSound, follow } from './soundness.js';

const SEEDS = range(rounds(60));

const draw = (kind, seed, most = 10) => randomProblem(kind, seed, { wide: seed % 4 === 0, most });
const selectionOf = ({ units }, mask) => Uint8Array.from(units, (_, unit) => Number(has(mask, unit)));

describe.each(Object.keys(KINDS).filter((kind) => /benefit|minimum/.test(kind)))('%s', (kind) => {
  const truths = SEEDS.map((seed) => ({ seed, ...draw(kind, seed) })).filter(({ problem }) => hasCoverage(problem));

  it('is searched with a true bound wherever it could stop', () => {
    for (const truth of truths) {
      const state = openSearch(truth.problem);
      const rest = follow(openCoverage(state, { branching: 'exhaustive', gap: 0 }), state, truth, `seed ${truth.seed}`);
      if (!state.provedBy) follow(rest, state, truth, `seed ${truth.seed}`);
      expect(state.provedBy).toBeDefined();
    }
  });

  it('ends of itself once it is within the gap that is asked for', () => {
    for (const truth of truths) {
      const state = openSearch(truth.problem);
      const rest = completed(openCoverage(state, { branching: 'exhaustive', gap: 0.3 }));
      for (let steps = 0; !rest.next().done; steps++) expect(steps, `seed ${truth.seed}`).toBeLessThan(5000);
      expectSound(state, truth, `seed ${truth.seed}`);
      if (!state.provedBy) expect(state.gap).toBeLessThanOrEqual(0.3);
    }
  });

  it('is solved by branch and bound alone, with no first selection', () => {
    for (const truth of truths) {
      const state = new SearchState(truth.problem);
      const rest = coverageRemainder(truth.problem, state.fixed, completed(measureOf(truth.problem)).coverage);
      follow(new Tree(state, rest).run(Infinity), state, truth, `seed ${truth.seed}`);
      expect(state.provedBy).toBeDefined();
    }
  });
});

describe.each(['areas with minimum amounts', 'areas with minimum amounts and borders'])('probing %s', (kind) => {
  it('loses only taxa that no wanted selection keeps', () => {
    let probed = 0;
    for (const seed of SEEDS) {
      const truth = draw(kind, 6e6 + seed);
      const { problem, valid } = truth;
      if (!hasCoverage(problem) || valid.length === 0) continue;
      // A start that is not the best leaves something to lose.
      const state = new SearchState(problem);
      const others = valid.filter(({ objective }) => !truth.isOptimal(objective));
      const nearest = others.sort(
        (a, b) => Math.abs(a.objective - truth.optimum) - Math.abs(b.objective - truth.optimum),
      );
      if (!state.offer(selectionOf(problem, (nearest[0] ?? valid[0]).mask))) continue;
      const root = new CoverageRoot(state, completed(measureOf(problem)));
      follow(root.bound(4, 0.3), state, truth, `seed ${seed}`);
      for (const aim of [0.05, 0]) {
        if (state.provedBy) continue;
        const narrowing = new Narrowing(state, root, aim, aim > 0);
        follow(narrowing.run(Infinity), state, truth, `seed ${seed}`);
        if (narrowing.probing?.rest.coverage.lost?.includes(1)) probed++;
      }
      expect(state.provedBy).toBeDefined();
    }
    expect(probed).toBeGreaterThan(0);
  });

  it('never retreats to a cost below nothing, however low the bound is', () => {
    let unbounded = 0;
    for (const seed of SEEDS) {
      const truth = draw(kind, 7e6 + seed);
      const { problem, valid } = truth;
      const state = new SearchState(problem);
      if (!hasCoverage(problem) || !state.minimising || valid.length === 0) continue;
      state.offer(selectionOf(problem, valid.at(-1).mask));
      const root = new CoverageRoot(state, completed(measureOf(problem)));
      completed(root.bound(0, 0));
      if (state.provedBy || state.gap <= 1) continue;
      unbounded++;
      const narrowing = new Narrowing(state, root, 0.05, true);
      follow(narrowing.run(Infinity), state, truth, `seed ${seed}`);
      expect(narrowing.aim, `seed ${seed}`).toBeLessThan(1);
    }
    expect(unbounded).toBeGreaterThan(0);
  });
});

it('proves the best of many copies of a few areas without trying each copy', () => {
  const roll = dice(1);
  const [taxa, size] = [range(12).map((taxon) => `t${taxon}`), 12];
  const kinds = range(6).map(() => taxa.map(() => (roll.chance(0.5) ? 0.05 + 0.3 * roll.next() : 0)));
  const chancesIn = (area) => Object.fromEntries(taxa.map((name, taxon) => [name, kinds[area % 6][taxon]]));
  const areas = Object.fromEntries(range(48).map((area) => [`a${area}`, chancesIn(area)]));
  const state = openSearch(buildProblem({ otherTaxa: taxa, areas, probabilities: true }, { size }).insides);
  const rest = completed(openCoverage(state, { branching: 'exhaustive', gap: 0 }));
  for (let steps = 0; !rest.next().done; steps++) expect(steps).toBeLessThan(2000);

  const bestOf = (kind, room, absent) => {
    if (kind === 6) return sum(absent.map((chance) => 1 - chance));
    const after = (copies) => absent.map((chance, taxon) => chance * (1 - kinds[kind][taxon]) ** copies);
    return Math.max(...range(Math.min(8, room) + 1).map((copies) => bestOf(kind + 1, room - copies, after(copies))));
  };
  expect(state.provedBy).toBeDefined();
  expect(state.best.objective).toBeCloseTo(bestOf(0, size, Array(12).fill(1)), 7);
});

describe.each(['areas with a benefit', 'areas with minimum amounts'])('the planes of %s', (kind) => {
  it('lie below no selection, wherever they touch, and on it where that is a selection of a rooted tree', () => {
    for (const seed of SEEDS) {
      const { problem, diversityOf } = draw(kind, 4e6 + seed, 8);
      const roll = dice(seed);
      const fixed = Int8Array.from(problem.units, () => roll.pick([-1, -1, -1, 0, 1]));
      const free = range(fixed.length).filter((unit) => fixed[unit] < 0);
      const unlimited = completed(measureOf(problem)).coverage.restrict(fixed);
      const room = roll.below(2 * free.length);
      const ceiling = roll.chance(0.5) ? Infinity : sum([...problem.costs].filter(() => roll.chance(0.7)));
      const coverage = unlimited.within?.(room, ceiling) ?? unlimited;
      const at = (level) => Plane.touching(coverage, Float64Array.from(free, level));
      const planes = [at(roll.next), at(() => roll.pick([0, 1e-9, 0.5, 1])), at(() => roll.pick([NaN, -1, 0.3, 7]))];
      planes.push(planes[0].mixedWith(planes[1], roll.next()));
      const valueOn = ({ height, slopes }, mask) =>
        height + sum(free.map((unit, place) => has(mask, unit) * slopes[place]));
      for (const mask of range(2 ** fixed.length)) {
        if (fixed.some((value, unit) => value >= 0 && has(mask, unit) !== (value === 1))) continue;
        if (free.filter((unit) => has(mask, unit)).length > room) continue;
        if (costOf(problem, selectionOf(problem, mask)) > ceiling) continue;
        const diversity = diversityOf(mask);
        for (const plane of planes) expect(valueOn(plane, mask), `seed ${seed}`).toBeGreaterThanOrEqual(diversity);
        if (problem.splits.universe.some((clade) => clade >= 0)) continue;
        const touching = valueOn(
          at((unit) => Number(has(mask, unit))),
          mask,
        );
        expect(touching - diversity, `seed ${seed}`).toBeLessThanOrEqual(1e-10 * coverage.magnitude);
      }
    }
  });
});

describe.each(['areas', 'areas with a benefit', 'areas with minimum amounts'])('the ranking of %s', (kind) => {
  it('has every unit once, keeps to the locks, and bounds every selection of each cost', () => {
    for (const seed of SEEDS) {
      const { problem, diversityOf } = draw(kind, 5e6 + seed, 8);
      const { units, included, excluded } = problem;
      const ranking = completed(Ranking.of(problem));
      completed(ranking.tighten());
      const { order, curve } = ranking;
      expect(order.toSorted((a, b) => a - b)).toEqual(range(units.length));
      expect(order.slice(0, included.length).toSorted()).toEqual(included);
      expect(order.slice(units.length - excluded.length).toSorted()).toEqual(excluded);
      const allowed = range(2 ** units.length)
        .filter((mask) => included.every((unit) => has(mask, unit)) && !excluded.some((unit) => has(mask, unit)))
        .map((mask) => ({ cost: costOf(problem, selectionOf(problem, mask)), diversity: diversityOf(mask) }));
      for (const { count, cost, diversity, bound } of curve) {
        const first = Uint8Array.from(units, (_, unit) => Number(order.indexOf(unit) < count));
        expect([cost, diversity]).toEqual([costOf(problem, first), diversityOfSelection(problem, first)]);
        const best = Math.max(diversity, ...allowed.filter((one) => one.cost <= cost).map((one) => one.diversity));
        expect(bound, `seed ${seed}, ${count} units`).toBeGreaterThanOrEqual(best * (1 - 1e-13));
      }
    }
  });
});

it('starts the curve of a ranking after the units that cost nothing', () => {
  const areas = { park: ['a'], wood: ['b', 'c'], bog: ['c'] };
  const input = { tree: '((a:1,b:2):3,c:4);', rooted: true, areas, costs: { park: 0, wood: 2, bog: 1 } };
  const { curve } = completed(Ranking.of(buildProblem(input, { size: 1 }).insides));
  expect(curve[0]).toEqual({ count: 1, cost: 0, diversity: 4, bound: 4 });
});
