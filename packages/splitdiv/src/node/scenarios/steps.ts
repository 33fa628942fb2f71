import { dirname, resolve } from 'node:path';
import { InputError, type Place } from '@splitdiv/core/internal/util';
import { listOf } from '@splitdiv/readers/internal/options';
import { applies, OPTIONS } from '../../options/catalogue.js';
import { isSet } from '../../options/check-options.js';
import { appliesToRanking } from '../../options/ranking.js';
import { isOutputPath, namesFiles } from '../../options/spec.js';
import { planOutputs } from '../../plan/outputs.js';
import { variedIn } from '../../plan/ranges.js';
import { planRankingOutputs } from '../../plan/ranking.js';
import { scoredKind } from '../commands/score.js';
import { tablePaths } from '../outputs/tables.js';
import type { Entries, ParsedScenario, Path } from './parse.js';
import { STEP_KINDS } from './schema.js';

export type StepKind = (typeof STEP_KINDS)[number];

export interface Step {
  readonly name: string;
  readonly description?: string;
  readonly kind: StepKind;
  /** Its own options over the shared ones, with absolute paths. */
  readonly options: Entries;
  /** The options whose value is the result of an earlier step, and that step's name. */
  readonly uses: ReadonlyMap<string, string>;
  /** Where an option is stated, or the step itself. */
  placeOf(option?: string): Place;
}

type StatedStep = Entries & Pick<Step, 'name' | 'description'> & { readonly kind?: StepKind };

/** The name of the only step of a scenario that lists none. */
export const ONLY_STEP = 'result';
const REFERRING = ['selection', 'first', 'second'];

function located(name: string, value: unknown, folder: string, isLeft?: (path: string) => boolean): unknown {
  const spec = OPTIONS.get(name);
  const isPath = spec ? namesFiles(spec, value) || isOutputPath(spec) : REFERRING.includes(name);
  if (!isPath && !(name === 'solverPath' && /[\\/]/.test(String(value)))) return value;
  const absolute = (path: unknown): unknown =>
    typeof path === 'string' && !isLeft?.(path) ? resolve(folder, path) : path;
  return Array.isArray(value) ? value.map(absolute) : absolute(value);
}

export const withPaths = (entries: Entries, folder: string, isLeft?: (path: string) => boolean): Entries =>
  Object.fromEntries(Object.entries(entries).map(([name, value]) => [name, located(name, value, folder, isLeft)]));

/** Whether a step with these merged options has a use for a shared one. */
function takes(name: string, kind: StepKind, merged: Entries): boolean {
  if (kind === 'compare') return OPTIONS.get(name)?.shapesOutput ?? false;
  const isApplicable =
    kind === 'rank'
      ? appliesToRanking(name)
      : applies(name, kind === 'score' ? { kind: scoredKind(merged), scoring: true } : { kind });
  if (!isApplicable) return false;
  if (name === 'jobs' && isSet(merged, 'irreplaceability')) return true;
  if (name === 'jobs' || name === 'nested') return variedIn(merged).length > 0;
  return OPTIONS.get(name)?.needs?.some((other) => isSet(merged, other)) ?? true;
}

const withoutNulls = (entries: Entries): Entries =>
  Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== null));

/** The options of one step. Its own are all kept, so that one that does not apply is refused later. */
function mergedOptions(kind: StepKind, shared: Entries, own: Entries, overrides: Entries): Entries {
  const merged = withoutNulls({ ...shared, ...own, ...overrides });
  const isKept = (name: string): boolean => takes(name, kind, merged) || (name in own && !(name in overrides));
  return Object.fromEntries(Object.entries(merged).filter(([name]) => isKept(name)));
}

const referencesIn = (options: Entries): Step['uses'] =>
  new Map(
    REFERRING.filter((name) => 'step' in Object(options[name])).map((name) => [
      name,
      (options[name] as { step: string }).step,
    ]),
  );

/** Merges each step with the shared options, and with `overrides`, which come from the command line and win. */
export function stepsOf({ entries, placeOf }: ParsedScenario, file: string, overrides: Entries): Step[] {
  const { $schema, version, title, outDir, kind: sharedKind, steps: listed, ...top } = entries;
  const shared = listed ? withoutNulls(top) : {};
  const steps = (listed ?? [{ name: ONLY_STEP, ...top }]).map((given, index): Step => {
    const path: Path = listed ? ['steps', index] : [];
    const { name, description, kind = sharedKind as StepKind | undefined, ...own } = given as StatedStep;
    if (!kind) throw new InputError(`"kind" is missing. Add one of ${STEP_KINDS.join(', ')}.`, placeOf(path));
    const options = withPaths(mergedOptions(kind, shared, own, overrides), dirname(file));
    const placeOfOption = (key = ''): Place => placeOf(key in own ? [...path, key] : key in shared ? [key] : path);
    return { name, description, kind, options, uses: referencesIn(options), placeOf: placeOfOption };
  });
  for (const name of Object.keys(shared)) checkShared(name, steps, placeOf([name]));
  for (const name of Object.keys(overrides)) checkShared(name, steps, { file });
  steps.forEach((step, index) => checkStep(step, steps.slice(0, index)));
  return steps;
}

function checkShared(name: string, steps: readonly Step[], place: Place): void {
  const spec = OPTIONS.get(name);
  if (spec && isOutputPath(spec)) {
    throw new InputError(`every step would write the same ${name}. Move it into the step that it belongs to.`, place);
  }
  if (steps.some(({ options }) => name in options)) return;
  throw new InputError(`${name} applies to none of the steps. Leave it out.`, place);
}

function checkStep(step: Step, earlier: readonly Step[]): void {
  if (earlier.some(({ name }) => name.toLowerCase() === step.name.toLowerCase())) {
    throw new InputError(`two steps are named ${step.name}. Give each its own name.`, step.placeOf());
  }
  for (const [option, wanted] of step.uses) {
    if (earlier.some(({ name }) => name === wanted)) continue;
    const names =
      earlier.length > 0 ? `Name one of ${earlier.map(({ name }) => name).join(', ')}.` : 'Move this one down.';
    throw new InputError(`no earlier step is named ${wanted}. ${names}`, step.placeOf(option));
  }
  const stray = step.kind === 'compare' ? undefined : ['first', 'second'].find((name) => name in step.options);
  if (stray) throw new InputError(`${stray} is only for a step of kind compare. Leave it out.`, step.placeOf(stray));
  if (step.kind !== 'marxan' && step.options.outDir !== undefined) {
    throw new InputError(
      "in a step, outDir is only for Marxan's files. Move it to the top level.",
      step.placeOf('outDir'),
    );
  }
}

/** The files that a step writes. */
export const outputsOf = ({ kind, options }: Step): string[] => [
  ...[options.out, options.report, options.writeModel].flatMap((paths) => listOf(paths as string | undefined)),
  ...tablePaths((kind === 'rank' ? planRankingOutputs : planOutputs)(options)),
];
