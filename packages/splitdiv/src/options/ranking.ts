import { LIMIT_OPTIONS, type InputOptions } from '@splitdiv/readers/internal/options';
import type { AnalysisOptions } from './analysis-options.js';
import { applies } from './catalogue.js';
import { INPUT_SPECS } from './input-specs.js';
import type { GoalOptions, OutputOptions } from './request.js';
import type { Controls, SolveOptions } from './solve-options.js';
import type { OptionSpec } from './spec.js';

/** Inputs that only state conditions on a selection, or describe one. */
const CONDITIONS = [
  ...LIMIT_OPTIONS,
  'regions',
  'regionSize',
  'requireTaxa',
  'groups',
  'groupColumn',
  'boundary',
] as const;

const OTHERS = ['lockIn', 'lockOut', 'out', 'report', 'figures', 'csvGuard', 'tables', 'timeLimit'] as const;

/** The data and the measure of `selectAreas`, with no goal and no condition but the locks. */
export type RankOptions = Omit<InputOptions, (typeof CONDITIONS)[number]> &
  Pick<GoalOptions & OutputOptions & AnalysisOptions & SolveOptions, (typeof OTHERS)[number]> &
  Controls;

/** The options that mean something else for a ranking. */
export const RANKING_SPECS = {
  tables: { type: 'folder', help: 'write the curve, and with --risk the EDGE2 scores, as CSV files here' },
  timeLimit: { type: 'number', value: 'seconds', help: 'stop tightening the bounds; the order is always completed' },
  include: { type: 'names', help: 'areas to rank first' },
  exclude: { type: 'names', help: 'areas to rank last' },
  lockIn: { type: 'texts', value: 'name', help: 'more areas to rank first' },
  lockOut: { type: 'texts', value: 'name', help: 'more areas to rank last' },
} satisfies Record<string, OptionSpec>;

const isAmong = (names: readonly string[], name: string): boolean => names.includes(name);

export const appliesToRanking = (name: string): boolean =>
  isAmong(OTHERS, name) || (name in INPUT_SPECS && applies(name, { kind: 'areas' }) && !isAmong(CONDITIONS, name));
