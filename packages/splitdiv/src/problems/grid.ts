import type { Point } from '@splitdiv/core/internal/result';
import { InputError, sumOf } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { countOf, listOf, tidy } from '@splitdiv/readers/internal/options';
import type { GoalPlan, Quantity } from '../plan/goal.js';
import { POINT_NAMES } from '../plan/ranges.js';

/** A chain is this long at most, and a range is cut into at least this many, where it has the points. */
const LONGEST_CHAIN = 4;
const FEWEST_CHAINS = 8;

export interface Grid {
  readonly points: readonly Point[];
  /**
   * Runs of neighbouring points, by index. Each point starts from the selection before it in its chain and from no
   * other. Chains depend on the request alone, so neither cores, shards nor a restart can change a selection.
   */
  readonly chains: readonly (readonly number[])[];
}

function valueOf(name: keyof Point, quantity: Quantity, { units, costs }: Dataset): number {
  if (name !== 'size') return quantity.isShare ? tidy(quantity.value * sumOf(costs)) : quantity.value;
  const count = countOf(quantity, units.length);
  if (count >= 1) return count;
  throw new InputError(`--size ${quantity.text} allows none of the ${units.length} to be chosen. Ask for at least 1.`);
}

/** Turns percentages into numbers, and fills in the budget and boundary weight that the files themselves state. */
function pointsOf(dataset: Dataset, { axes, isStated }: GoalPlan): Point[] {
  const inFiles: Point = { budget: isStated ? undefined : dataset.fileBudget, blm: dataset.marxan?.blm };
  let points: Point[] = [{}];
  // The keys of stored points depend on this order of a point's fields.
  for (const name of POINT_NAMES) {
    const given = axes.find((axis) => axis.name === name)?.values.map((one) => valueOf(name, one, dataset));
    const values = given ?? listOf(inFiles[name]);
    if (values.length > 0) points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  }
  return points;
}

export function gridOf(dataset: Dataset, goal: GoalPlan): Grid {
  const { axes, varied, nested } = goal;
  const points = pointsOf(dataset, goal);
  const steps = axes.find(({ name }) => name === varied[0])?.values.length ?? 1;
  const length = nested ? steps : Math.max(1, Math.min(LONGEST_CHAIN, Math.floor(points.length / FEWEST_CHAINS)));
  const grid = { points, chains: chainsAlongSlowest(points.length, steps, length) };
  if (nested) checkRising(varied[0], grid);
  return grid;
}

function chainsAlongSlowest(count: number, steps: number, length: number): number[][] {
  const stride = count / steps;
  const chains: number[][] = [];
  for (let first = 0; first < steps; first += length) {
    for (let offset = 0; offset < stride; offset++) {
      chains.push(Array.from({ length: Math.min(length, steps - first) }, (_, at) => (first + at) * stride + offset));
    }
  }
  return chains;
}

function checkRising(name: keyof Point, { points, chains: [chain] }: Grid): void {
  const values = chain.map((index) => points[index][name] ?? 0);
  if (values.some((value, at) => at > 0 && value < values[at - 1])) {
    throw new InputError(`--nested needs the values of --${name} in rising order.`);
  }
}
