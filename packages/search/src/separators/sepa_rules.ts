import { rulesOf, shortfallOf } from '@splitdiv/core/internal/problem';
import { LEAST_VIOLATION } from '../loop/levels.js';
import type { Separator } from '../loop/plugin.js';
import { rowsOverFree } from '../remainder/restrict.js';

/** The cuts that each constraint knows for itself, such as those on the cycles of a food web. */
export const separateRules: Separator = (rest, level, problem) => {
  const levels = new Float64Array(rest.fixed);
  rest.units.forEach((unit, place) => (levels[unit] = level[place]));
  const rows = rulesOf(problem).flatMap((rule) => rule.separate?.(levels) ?? []);
  return rowsOverFree(
    rows.filter((row) => shortfallOf(row, levels) > LEAST_VIOLATION),
    rest.fixed,
  );
};
