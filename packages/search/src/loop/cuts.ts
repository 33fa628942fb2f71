import type { UnitRow } from '@splitdiv/core/internal/problem';
import type { Multipliers } from '../bounds/multipliers.js';
import type { Remainder } from '../remainder/remainder.js';

/** The remainder with new cuts, and without the old ones that no longer hold the bound down. */
export function withCuts(
  rest: Remainder,
  multipliers: Multipliers,
  cuts: readonly UnitRow[],
): { rest: Remainder; multipliers: Multipliers } {
  const stays = (_: unknown, index: number): boolean => !rest.demands[index].isCut || multipliers.demands[index] > 0;
  const demands = [...rest.demands.filter(stays), ...cuts.map((cut) => ({ ...cut, isCut: true }))];
  const onDemands = new Float64Array(demands.length);
  onDemands.set(multipliers.demands.filter(stays));
  return { rest: { ...rest, demands }, multipliers: { ...multipliers, demands: onDemands } };
}
