import { rulesOf, shortfallOf, type Problem, type UnitRow } from '@splitdiv/core/internal/problem';
import type { Multipliers } from '../bounds/multipliers.js';
import { rowsOverCore, type Core } from '../remainder/remainder.js';
import { knapsackCut } from './knapsack-cuts.js';

const LEAST_VIOLATION = 0.1;

/** Rows that every valid selection of the core meets and that the fractional `level` clearly does not. */
export function findCuts(problem: Problem, core: Core, level: Float64Array): UnitRow[] {
  const cuts: UnitRow[] = [];
  for (const demand of core.demands) {
    const cut = demand.isCut ? undefined : knapsackCut(demand, level, LEAST_VIOLATION);
    if (cut) cuts.push(cut);
  }
  const levels = new Float64Array(core.fixed);
  core.units.forEach((unit, place) => (levels[unit] = level[place]));
  const separated = rulesOf(problem).flatMap((rule) => rule.separate?.(levels) ?? []);
  return cuts.concat(
    rowsOverCore(
      separated.filter((row) => shortfallOf(row, levels) > LEAST_VIOLATION),
      core.fixed,
    ),
  );
}

/** The core with new cuts, and without the old ones that no longer hold the bound down. */
export function withCuts(
  core: Core,
  multipliers: Multipliers,
  cuts: readonly UnitRow[],
): { core: Core; multipliers: Multipliers } {
  const stays = (_: unknown, index: number): boolean => !core.demands[index].isCut || multipliers.demands[index] > 0;
  const demands = [...core.demands.filter(stays), ...cuts.map((cut) => ({ ...cut, isCut: true }))];
  const onDemands = new Float64Array(demands.length);
  onDemands.set(multipliers.demands.filter(stays));
  return { core: { ...core, demands }, multipliers: { ...multipliers, demands: onDemands } };
}
