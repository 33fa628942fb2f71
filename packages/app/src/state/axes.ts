import { sumOf, type Dataset, type Point } from 'splitdiv/internal/explore';

/** What a slider offers. Any other value can be typed. */
export interface Axis {
  readonly stops: readonly number[];
  readonly usual: number;
  /** It is typed as a percentage. */
  readonly isShare?: boolean;
}

export const percentageOf = (share: number): number => Number((share * 100).toPrecision(14));

const ROUND = [10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90];

/** Round numbers about a tenth apart. */
function roundNumbers(least: number, most: number): number[] {
  const stops: number[] = [];
  for (let power = Math.floor(Math.log10(least)) - 1; least > 0 && 10 ** (power + 1) <= most; power++)
    stops.push(...ROUND.map((digits) => Number(`${digits}e${power}`)));
  return stops.filter((stop) => stop >= least && stop <= most);
}

const percentages = (from: number, step: number): number[] =>
  Array.from({ length: (100 - from) / step + 1 }, (_, at) => (from + at * step) / 100);

const rising = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** The first stop that reaches `wanted` is the usual value. */
function axisOf(values: readonly number[], wanted: number): Axis {
  const stops = rising(values);
  return { stops, usual: stops.find((stop) => stop >= wanted) ?? stops[stops.length - 1] };
}

function sizeAxis({ kind, units, included }: Dataset): Axis {
  const sizes = roundNumbers(Math.max(1, included.length), units.length).filter(Number.isInteger);
  const tenth = Math.max(2, units.length / 10);
  return axisOf([...sizes, units.length], included.length + Math.min(kind === 'taxa' ? 100 : 10, tenth));
}

function budgetAxis({ costs, included, fileBudget }: Dataset): Axis {
  const [total, spent] = [sumOf(costs), sumOf(included.map((unit) => costs[unit]))];
  const cheapest = costs.reduce((least, cost) => (cost > 0 ? Math.min(least, cost) : least), total);
  const stops = roundNumbers(Math.max(cheapest, spent, total / 1000), total);
  const whole = roundNumbers(total, 2 * total)[0] ?? total;
  return axisOf([...stops, whole, fileBudget ?? whole], fileBudget ?? spent + (total - spent) / 25);
}

/** Round the weight at which an area's border costs as much as the area. */
function weightAxis({ costs, boundary, marxan }: Dataset): Axis {
  const balance = (boundary && sumOf(costs) / (2 * sumOf(boundary.length))) || 1;
  const scale = Number.isFinite(balance) ? balance : 1;
  // Without borders, a project's own weight has no effect.
  const usual = (boundary && marxan?.blm) || 0;
  return axisOf([0, usual, ...roundNumbers(scale / 200, scale * 5).filter((_, at) => at % 2 === 0)], usual);
}

export const axesOf = (dataset: Dataset): Record<keyof Point, Axis> => ({
  size: sizeAxis(dataset),
  budget: budgetAxis(dataset),
  target: { stops: percentages(50, 1), usual: dataset.minimumAmounts ? 1 : 0.95, isShare: true },
  diet: { stops: percentages(0, 5), usual: 0, isShare: true },
  blm: weightAxis(dataset),
});

/** Where a value lies among the stops, from 0 to their last index. */
export function placeOn({ stops }: Axis, value: number): number {
  const above = stops.findIndex((stop) => stop >= value);
  if (above <= 0) return above < 0 ? stops.length - 1 : 0;
  return above - (stops[above] - value) / (stops[above] - stops[above - 1]);
}
