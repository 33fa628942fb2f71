import type { ProblemKind } from '@splitdiv/core/internal/result';
import { ANALYSIS_SPECS, PARAMETRIC_SPECS } from './analysis-specs.js';
import { DATA_SPECS, READING_SPECS } from './input-specs.js';
import type { GoalOptions, OutputOptions, RangeOptions } from './request.js';
import { SOLVE_SPECS } from './solve-specs.js';
import { NOT_MARXAN, SPATIAL, type OptionSpec, type OptionSpecs } from './spec.js';

const GOAL_SPECS: OptionSpecs<GoalOptions> = {
  size: { type: 'range', short: '-k', value: 'n|p%', help: 'choose at most this many', kinds: NOT_MARXAN },
  budget: { type: 'range', value: 'cost|p%', help: 'spend at most this much', kinds: NOT_MARXAN },
  target: { type: 'range', value: 'p%', help: 'keep this share of the diversity at least cost' },
  diet: {
    type: 'range',
    value: 'p%',
    help: 'the share of its diet that each chosen predator needs (default: any one prey)',
    kinds: ['taxa'],
    needs: ['foodWeb'],
  },
  blm: { type: 'range', value: 'weight', help: 'the cost of a unit length of boundary', kinds: SPATIAL },
  partnerShare: {
    type: 'amount',
    value: 'p%',
    help: 'the share of its partners that each chosen taxon needs (default: any one)',
    kinds: ['taxa'],
    needs: ['mutualism'],
  },
  requireGroup: {
    type: 'texts',
    value: 'group[:n|p%]',
    help: 'keep all of a group of taxa, or a part of it',
    needs: ['groups'],
  },
  lockIn: { type: 'texts', value: 'name', help: 'choose these, beside those of --include' },
  lockOut: { type: 'texts', value: 'name', help: 'do not choose these, nor those of --exclude' },
  connected: { type: 'switch', help: 'the chosen areas must form one piece', kinds: SPATIAL },
  pieces: {
    type: 'count',
    least: 1,
    help: 'they may form at most this many pieces',
    kinds: SPATIAL,
    conflicts: ['connected'],
  },
  worstCase: {
    type: 'switch',
    help: 'maximise the lowest share over the trees, not the mean',
    kinds: NOT_MARXAN,
    solving: true,
    needs: ['tree'],
    conflicts: ['target'],
  },
};

const RANGE_SPECS: OptionSpecs<RangeOptions> = {
  nested: { type: 'switch', help: 'each selection in a range contains the one before', solving: true },
  jobs: {
    type: 'count',
    least: 1,
    help: 'how many points, or solves of --irreplaceability, to do at once (default: all cores)',
    solving: true,
  },
};

const OUTPUT_SPECS: OptionSpecs<OutputOptions> = {
  out: { type: 'outputs', help: 'save the result as .csv, .json, .geojson, .gpkg or .tif' },
  outDir: {
    type: 'folder',
    help: "save progress here, so that a run can resume; for Marxan, also Marxan's result files",
    solving: true,
  },
  report: { type: 'output', help: 'write an HTML report' },
  figures: { type: 'folder', help: "write the report's figures as SVG" },
  writeModel: { type: 'output', help: 'save the integer program as .lp or .mps, with a map of names', solving: true },
  csvGuard: {
    type: 'switch',
    onByDefault: true,
    shapesOutput: true,
    help: 'in CSV files, put no apostrophe before a name that a spreadsheet would run as a formula',
  },
};

/** Every option of a request, under the headings of the help. */
export const OPTION_GROUPS = {
  Goal: GOAL_SPECS,
  Data: DATA_SPECS,
  Output: OUTPUT_SPECS,
  Solving: SOLVE_SPECS,
  Analyses: { ...ANALYSIS_SPECS, ...PARAMETRIC_SPECS },
  Ranges: RANGE_SPECS,
  'Reading files': READING_SPECS,
} satisfies Record<string, Record<string, OptionSpec>>;

/** What `marxan` and `score` take as arguments. */
export const ARGUMENT_SPECS = {
  project: { type: 'file', help: "a Marxan project's input.dat", kinds: ['marxan'] },
  selection: { type: 'names', help: 'the selection to score: a list of names, or a saved result' },
} satisfies Record<string, OptionSpec>;

export const OPTIONS: ReadonlyMap<string, OptionSpec> = new Map(
  [...Object.values(OPTION_GROUPS), ARGUMENT_SPECS].flatMap((group) => Object.entries<OptionSpec>(group)),
);

export const specsOf = (names: readonly string[]): Record<string, OptionSpec> =>
  Object.fromEntries(names.map((name) => [name, OPTIONS.get(name) as OptionSpec]));

/** What is asked: to solve a kind of problem, or to score a selection for it. */
export interface Task {
  readonly kind: ProblemKind;
  readonly scoring?: boolean;
}

export function applies(name: string, { kind, scoring = false }: Task): boolean {
  const spec = OPTIONS.get(name);
  if (!spec || (scoring ? spec.solving : name === 'selection')) return false;
  return spec.kinds?.includes(kind) ?? true;
}
