import { InputError } from '@splitdiv/core/internal/util';
import { MARXAN_TIME_LIMIT } from '@splitdiv/readers/internal/options';
import { checkIsObject, checkOptions } from '../options/check-options.js';
import type { Request } from '../options/request.js';
import { planAnalyses } from './analyses.js';
import { planGoal, type GoalPlan } from './goal.js';
import { checkOutputs, planOutputs } from './outputs.js';
import type { Plan } from './plan.js';
import { planData } from './reading.js';
import { keyedOptions, settingsOf } from './record.js';
import { planSolving } from './solving.js';

export const NO_GOAL =
  'Say what to aim for: --size N (how many to choose), --budget B (what to spend) or --target P% (what to keep).';

const NO_DATA =
  'A selection is scored on the data that you give: --tree, with --occurrences if it names areas, or --project.';

/** Makes every check that needs no data, so that a slip is caught before large files are read. */
export function planRequest(request: Request, scoring = false): Plan {
  checkIsObject(request);
  const { kind, ...options } = request;
  if (!['taxa', 'areas', 'marxan'].includes(kind)) {
    throw new InputError(`The kind of request must be "taxa", "areas" or "marxan", not ${JSON.stringify(kind)}.`);
  }
  checkOptions(options, { kind, scoring });
  checkData(request, scoring);
  const plan = planOf(request, scoring);
  if (scoring) checkScore(plan.goal);
  else checkGoal(request, plan.goal);
  checkOutputs(plan.outputs, plan.format === 'splitdiv-result');
  return plan;
}

/** Only parses, for `pda`, whose own flags state the data and the goal. */
export function planOf(given: Request, scoring = false): Plan {
  const timeLimit = given.timeLimit ?? (given.kind === 'marxan' && !scoring ? MARXAN_TIME_LIMIT : undefined);
  const request = { ...given, timeLimit };
  const goal = planGoal(request);
  const solved = goal.span ? 'splitdiv-parametric' : goal.varied.length > 0 ? 'splitdiv-range' : 'splitdiv-result';
  return {
    format: scoring ? 'splitdiv-score' : solved,
    goal,
    solving: planSolving(request),
    reading: planData(request),
    analyses: planAnalyses(request),
    outputs: planOutputs(request),
    settings: settingsOf(request),
    keyed: keyedOptions(request),
    warnings: scoring ? [] : boundaryWarnings(request, goal),
  };
}

function checkData(request: Request, scoring: boolean): void {
  if (request.kind === 'marxan' && !request.project) throw new InputError("Name the Marxan project's input.dat.");
  if (request.kind === 'areas' && !request.occurrences && !request.tree) {
    throw new InputError('Choosing areas needs --occurrences, which says which taxa live where.');
  }
  const { kind, tree, alignment, taxonWeights, foodWeb, mutualism, risk } = request;
  if (kind === 'taxa' && !(tree || alignment || taxonWeights || foodWeb || mutualism || risk)) {
    throw new InputError(
      scoring ? NO_DATA : 'Choosing taxa needs --tree (or --alignment), from which their diversity comes.',
    );
  }
}

function checkScore({ varied: [varied], span }: GoalPlan): void {
  if (varied) throw new InputError(`score takes one value for --${varied}, not a range.`);
  if (span) throw new InputError('score takes one value for --ratio, not a span.');
}

function checkGoal(request: Request, { isStated, varied: [varied], span }: GoalPlan): void {
  const { kind, size, budget, target, costs, nested, jobs } = request;
  if (target !== undefined && (size !== undefined || budget !== undefined)) {
    const limit = size === undefined ? '--budget' : '--size';
    throw new InputError(`--target finds the least cost and ${limit} the most diversity. Give only one of them.`);
  }
  // A costs file in PDA's format may bring a budget.
  if (kind !== 'marxan' && !isStated && costs === undefined) throw new InputError(NO_GOAL);
  if (nested && !varied) throw new InputError('--nested needs a range, such as --size 2:8:2.');
  if (jobs !== undefined && !varied && !request.irreplaceability) {
    const inTurn = request.alternatives ?? request.allOptima;
    const why = inTurn ? ' Each alternative depends on those before it, so give their solves --threads instead.' : '';
    throw new InputError(`--jobs needs a range, such as --size 2:8:2, or --irreplaceability.${why}`);
  }
  if (span && varied)
    throw new InputError(`A span of costs cannot go with a range of --${varied}. Give --${varied} one value.`);
  if (span && kind !== 'marxan' && target === undefined) {
    const single = span.parameter === 'ratio' ? 'one value of --ratio' : 'a range of --blm';
    throw new InputError(
      `${span.flag} from:to follows the least cost, so it needs --target. With a size or budget, use ${single}.`,
    );
  }
  if (nested && (varied === 'diet' || varied === 'blm')) {
    throw new InputError('--nested needs a range of --size, --budget or --target, along which selections can grow.');
  }
}

const boundaryWarnings = ({ boundary, blm }: Request, { boundaryUser, ignoresCost }: GoalPlan): string[] =>
  [
    boundary !== undefined &&
      !boundaryUser &&
      '--boundary is given without --blm, so boundary length is reported but costs nothing.',
    ignoresCost &&
      blm !== undefined &&
      '--size sets no limit on cost, so --blm changes the reported cost but not the selection. Add --budget.',
  ].filter((warning) => warning !== false);
