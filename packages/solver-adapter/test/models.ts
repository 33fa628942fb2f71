import { ModelBuilder } from '../../core/dist/model/builder.js';
import { seededRandom } from '../../core/dist/util/random.js';

/** Seeded models, each with its optimum found by trying every selection. Infinity means infeasible. */

type Term = [column: number, weight: number];

export const range = (count: number) => Array.from({ length: count }, (_, at) => at);
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

export function modelOf(columns: object[], rows: [Term[], object][] = []) {
  const builder = new ModelBuilder();
  for (const column of columns) builder.addColumn(column);
  for (const [terms, limits] of rows) {
    builder.addRow(
      terms.map(([column]) => column),
      terms.map(([, weight]) => weight),
      limits,
    );
  }
  return builder.build();
}

const terms = (weights: number[], first = 0) => weights.map((weight, at): Term => [first + at, weight]);
const chosenSum = (weights: number[], chosen: number[]) => sum(weights.map((weight, at) => weight * chosen[at]));

function caseOf(model, count: number, score: (chosen: number[]) => number) {
  let [optimum, best, worst] = [Infinity, undefined, undefined];
  let highest = -Infinity;
  for (let bits = 0; bits < 2 ** count; bits++) {
    const chosen = range(count).map((at) => (bits >> at) & 1);
    const value = score(chosen);
    if (value < optimum) [optimum, best] = [value, chosen];
    if (value > highest && value < Infinity) [highest, worst] = [value, chosen];
  }
  const asStart = (chosen) => chosen && model.objective.map((_, column) => chosen[column] ?? 0);
  return { model, optimum, best: asStart(best), worst: asStart(worst), score: (values) => score([...values]) };
}

function knapsackOf(gains: number[], costs: number[], budget: number) {
  const model = modelOf(
    gains.map((gain) => ({ objective: -gain, integer: true })),
    [[terms(costs), { atMost: budget }]],
  );
  const fits = (chosen: number[]) => chosenSum(costs, chosen) <= budget * (1 + 1e-12);
  return caseOf(model, gains.length, (chosen) => (fits(chosen) ? -chosenSum(gains, chosen) : Infinity));
}

export function knapsack(seed: number, gainUnit = 1, costUnit = 1) {
  const random = seededRandom(seed);
  const draw = (unit: number) => range(10).map(() => (1 + Math.floor(random() * 20)) * unit);
  return knapsackOf(draw(gainUnit), draw(costUnit), 40 * costUnit);
}

/** Costs near `base` that differ by units, and a budget that only the cheaper half-dozens meet. */
export function nearlyEqualCosts(seed: number, base = 1e6) {
  const random = seededRandom(seed);
  const extras = range(12).map(() => Math.floor(random() * 10));
  const costs = extras.map((extra) => base + extra);
  return knapsackOf(
    extras.map((extra) => 20 + extra + random()),
    costs,
    6 * base + 22,
  );
}

/** A budget a hair below the cost of the best selection, as when asking for something cheaper than it. */
export function budgetJustShort(seed: number, wholeCosts = false) {
  const random = seededRandom(seed);
  const costs = range(10).map(() => (wholeCosts ? Math.ceil(9 * random()) : 1 + random()));
  const gains = costs.map((cost, at) => cost * ((at < 4 ? 1.3 : 1) + random() / 3));
  return knapsackOf(gains, costs, sum(costs.slice(0, 4)) * (1 - 10 ** (-5 - 6 * random())));
}

/** A target a hair above what the cheapest selection for a lower target keeps. */
export function targetJustBeyond(seed: number) {
  const even = (random) => 0.1 + random();
  const lower = coverage(seed, 'target', even, even, 0.7);
  const share = lower.keptShare(lower.best) * (1 + 10 ** (-5 - 6 * seededRandom(-seed)()));
  return coverage(seed, 'target', even, even, share);
}

/** Gains that differ only in the eighth digit. */
export function nearlyEqualGains(seed: number) {
  const random = seededRandom(seed);
  const costs = range(12).map(() => 10 + Math.floor(random() * 20));
  return knapsackOf(
    costs.map((cost) => cost * (1 + 2e-7 * random())),
    costs,
    100,
  );
}

/** Areas hold features, and a continuous column says whether each feature is kept. */
export function coverage(seed: number, goal: 'budget' | 'target', weightOf, costOf, share = 0.9) {
  const random = seededRandom(seed);
  const areas = 9;
  const costs = range(areas).map(() => costOf(random));
  const weights = range(20).map(() => weightOf(random));
  const holders = weights.map(() => [...new Set(range(3).map(() => Math.floor(random() * areas)))].slice(random() * 2));
  const limit = goal === 'budget' ? sum(costs.filter((_, area) => area % 3 === 0)) : share * sum(weights);
  const model = modelOf(
    [
      ...costs.map((cost) => ({ objective: goal === 'target' ? cost : 0, integer: true })),
      ...weights.map((weight) => ({ objective: goal === 'budget' ? -weight : 0 })),
    ],
    [
      ...holders.map((held, at) => [[[areas + at, 1], ...held.map((area) => [area, -1])], { atMost: 0 }]),
      goal === 'budget' ? [terms(costs), { atMost: limit }] : [terms(weights, areas), { atLeast: limit }],
    ],
  );
  const keptBy = (chosen) => sum(weights.filter((_, at) => holders[at].some((area) => chosen[area])));
  const solved = caseOf(model, areas, (chosen) => {
    const kept = keptBy(chosen);
    const cost = chosenSum(costs, chosen);
    if (goal === 'budget') return cost <= limit * (1 + 1e-12) ? -kept : Infinity;
    return kept >= limit * (1 - 1e-12) ? cost : Infinity;
  });
  return { ...solved, keptShare: (chosen) => keptBy(chosen) / sum(weights) };
}

/** Rows of both signs and every sense, and some fixed columns. Some are infeasible. */
export function general(seed: number) {
  const random = seededRandom(seed);
  const whole = (size: number) => Math.floor(random() * (2 * size + 1)) - size;
  const columns = range(10).map(() => {
    const fixed = random() < 0.1 ? Math.round(random()) : undefined;
    return { objective: whole(50) / 7, lower: fixed ?? 0, upper: fixed ?? 1, integer: true };
  });
  const rows = range(3).map(() => {
    const limit = whole(3);
    const limits = [{ atMost: limit }, { atLeast: limit }, { atLeast: limit, atMost: limit + Math.abs(whole(2)) }];
    return { weights: columns.map(() => (random() < 0.8 ? whole(9) : 0)), ...limits[Math.floor(random() * 3)] };
  });
  const model = modelOf(
    columns,
    rows.map((row) => [terms(row.weights), row]),
  );
  const objective = columns.map((column) => column.objective);
  return caseOf(model, columns.length, (chosen) => {
    const inBounds = columns.every(({ lower, upper }, at) => chosen[at] >= lower && chosen[at] <= upper);
    const meets = ({ weights, atLeast = -Infinity, atMost = Infinity }) =>
      chosenSum(weights, chosen) >= atLeast && chosenSum(weights, chosen) <= atMost;
    return inBounds && rows.every(meets) ? chosenSum(objective, chosen) : Infinity;
  });
}

/**
 * A market split problem with a planted solution, so its optimum is known: 1, the fixed column's weight.
 * Solutions are easy to find, but no solver finds that one in minutes.
 */
export function endless() {
  const random = seededRandom(1);
  const [count, rowCount] = [70, 8];
  const planted = range(count).map(() => Math.round(random()));
  const rows = range(rowCount).map((row) => {
    const weights = range(count).map(() => Math.floor(random() * 100));
    const limit = chosenSum(weights, planted);
    const slacks = [
      [count + 2 * row, 1],
      [count + 2 * row + 1, -1],
    ];
    return [[...terms(weights), ...slacks], { atLeast: limit, atMost: limit }];
  });
  const slack = { objective: 1, upper: 10_000 };
  const fixed = { objective: 1, lower: 1, upper: 1 };
  const columns = [...planted.map(() => ({ integer: true })), ...range(2 * rowCount).map(() => slack), fixed];
  return { model: modelOf(columns, rows), optimum: 1 };
}
