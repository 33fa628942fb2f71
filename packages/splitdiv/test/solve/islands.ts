// Mid-size problems on islands whose units share borders and have no coast, so that a whole island has no outline.
import { splitsFromTrees } from '../../../core/dist/diversity/from-trees.js';
import { weightedLists } from '../../../core/test/support/random-constraints.js';
import { dice, has, maskOf, randomTree, range, scoreOf, sum } from '../../../core/test/support/random-diversity.js';

export const GOALS = ['budget', 'budget with an included unit', 'target', 'feature targets'];

/** `ratio` is about the price of a border against the cost of a unit. */
export function islandProblem(goalName, seed, ratio) {
  const roll = dice(seed);
  const units = range(25 + roll.below(126));
  const islandCount = 8 + roll.below(5);
  const islandOf = units.map((unit) => (unit < islandCount ? unit : roll.below(islandCount)));
  const borders = units.slice(islandCount).flatMap((unit) => {
    const earlier = units.slice(0, unit).filter((other) => islandOf[other] === islandOf[unit]);
    const linked = new Set([roll.pick(earlier), ...(roll.chance(0.4) ? [roll.pick(earlier)] : [])]);
    return [...linked].map((other) => [unit, other, (1 + roll.below(90)) / 10]);
  });
  const draw = roll.pick([() => (1 + roll.below(12)) / 100, () => 0.01 + roll.next() / 10, () => 0.1, () => 1 / 30]);
  const costs = units.map(draw);
  const taxa = range(28).map(String);
  const { tree, terms } = randomTree(roll, range(taxa.length), () => 0.05 + roll.next());
  const holdings = units.map(() => roll.some(taxa.length, 2.5 / units.length));
  const features = range(goalName === 'feature targets' ? 5 : 0).map(() => {
    const amounts = units.map(() => (roll.chance(0.2) ? 1 + roll.below(9) : 0));
    return { amounts, amount: 0.3 * sum(amounts) };
  });
  const included = goalName.includes('included') ? [roll.below(islandCount)] : [];

  const unitsIn = (islands) => units.filter((unit) => has(islands, islandOf[unit]));
  const costIn = (chosen) => sum(chosen.map((unit) => costs[unit]));
  const branches = terms(true);
  const diversityIn = (chosen) => scoreOf(branches, maskOf(chosen.flatMap((unit) => holdings[unit])));
  const minimises = goalName.includes('target');
  const diversity = goalName === 'target' ? roll.pick([0.6, 0.8, 1]) * diversityIn(units) : 0;
  // Some islands use the budget up exactly.
  const budget = minimises ? undefined : costIn(unitsIn(maskOf([...roll.some(islandCount, 0.3), ...included])));

  /** The best over whole islands, which is the optimum when one border costs more than all the units. */
  function bestOfIslands() {
    const objectives = range(2 ** islandCount)
      .filter((islands) => included.every((island) => has(islands, island)))
      .map(unitsIn)
      .filter((chosen) => costIn(chosen) <= (budget ?? Infinity) * (1 + 1e-12))
      .filter((chosen) =>
        features.every(({ amounts, amount }) => sum(chosen.map((unit) => amounts[unit])) >= amount * (1 - 1e-12)),
      )
      .filter((chosen) => diversity === 0 || diversityIn(chosen) >= diversity * (1 - 1e-12))
      .map(minimises ? costIn : diversityIn);
    return (minimises ? Math.min : Math.max)(...objectives);
  }

  const targets = features.map(({ amounts, amount }) => ({
    label: 'a feature',
    amount,
    units: Int32Array.from(units.filter((unit) => amounts[unit] > 0)),
    amounts: Float64Array.from(amounts.filter((each) => each > 0)),
  }));
  const lengthsAt = (unit) => borders.map(([a, b, length]) => (a === unit || b === unit ? length : 0));
  const problem = {
    units: units.map(String),
    taxa,
    holdings: weightedLists(holdings.map((held) => held.map((taxon) => [taxon, 1]))),
    splits: splitsFromTrees({ taxa, trees: [tree] }, true),
    costs: Float64Array.from(costs),
    boundary: {
      perimeter: Float64Array.from(units, (unit) => Number(sum(lengthsAt(unit)).toFixed(1))),
      first: Int32Array.from(borders, ([a]) => a),
      second: Int32Array.from(borders, ([, b]) => b),
      length: Float64Array.from(borders, ([, , length]) => length),
    },
    blm: ratio / 100,
    goal: minimises ? { kind: 'least-cost', diversity } : { kind: 'most-diversity', budget },
    included,
    excluded: [],
    constraints: targets.length > 0 ? [{ kind: 'amount-targets', targets }] : [],
  };
  return { problem, bestOfIslands };
}
