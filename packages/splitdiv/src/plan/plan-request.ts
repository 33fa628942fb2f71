import { counted, InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { flagOf, parseAmount, parseShare } from '@splitdiv/readers/internal/options';
import { checkOptions, isSet } from '../options/check-options.js';
import { expandRange } from './ranges.js';
import { variedIn } from '../problems/grid.js';
import type { Request } from '../options/request.js';
import { hasGoal, POINT_NAMES } from '../runs/point.js';
import { gapOf } from '../problems/context.js';

const NO_GOAL =
  'Say what to aim for: --size N (how many to choose), --budget B (what to spend) or --target P% (what to keep).';

const NO_DATA =
  'A selection is scored on the data that you give: --tree, with --occurrences if it names areas, or --project.';

/** Every check that needs no data, so that a slip is caught before large files are read. */
export function checkRequest(request: Request, scoring = false): void {
  const { kind, ...options } = request;
  if (!['taxa', 'areas', 'marxan'].includes(kind)) {
    throw new InputError(`The kind of request must be "taxa", "areas" or "marxan", not ${JSON.stringify(kind)}.`);
  }
  checkOptions(options, { kind, scoring });
  checkData(request, scoring);
  checkAmounts(request);
  if (scoring) checkScore(request);
  else checkGoal(request);
}

function checkData(request: Request, scoring: boolean): void {
  if (request.kind === 'marxan' && !request.project) throw new InputError("Name the Marxan project's input.dat.");
  if (request.kind === 'areas' && !request.occurrences && !request.tree) {
    throw new InputError('Choosing areas needs --occurrences, which says which taxa live where.');
  }
  const { kind, tree, alignment, taxonWeights, foodWeb, mutualism } = request;
  if (kind === 'taxa' && !(tree || alignment || taxonWeights || foodWeb || mutualism)) {
    throw new InputError(
      scoring ? NO_DATA : 'Choosing taxa needs --tree (or --alignment), from which their diversity comes.',
    );
  }
}

function checkAmounts(request: Request): void {
  for (const name of POINT_NAMES) {
    const parse = name === 'target' || name === 'diet' ? parseShare : parseAmount;
    const [, decimals] = /^0,([2-9]|[1-9]\d+)$/.exec(String(request[name])) ?? [];
    if (decimals && parse === parseShare && typeof request[name] === 'string') {
      throw new InputError(`${flagOf(name)} 0,${decimals}: a comma parts the values of a list. Write 0.${decimals}.`);
    }
    for (const amount of expandRange(request[name] ?? [], flagOf(name))) parse(amount, flagOf(name));
  }
  if (request.partnerShare !== undefined) parseShare(request.partnerShare, '--partner-share');
  gapOf(request);
  if (request.timeLimit === 0) throw new InputError('--time-limit must be above 0. Leave it out for no limit.');
}

function checkScore(request: Request): void {
  const [varied] = variedIn(request);
  if (varied) throw new InputError(`score takes one value for ${flagOf(varied)}, not a range.`);
}

function checkGoal(request: Request): void {
  const { kind, size, budget, target, costs, nested, jobs } = request;
  if (target !== undefined && (size !== undefined || budget !== undefined)) {
    const limit = size === undefined ? '--budget' : '--size';
    throw new InputError(`--target finds the least cost and ${limit} the most diversity. Give only one of them.`);
  }
  // A costs file in PDA's format may bring a budget.
  if (kind !== 'marxan' && !hasGoal(request) && costs === undefined) throw new InputError(NO_GOAL);
  if ((nested || jobs !== undefined) && variedIn(request).length === 0) {
    throw new InputError(`${nested ? '--nested' : '--jobs'} needs a range, such as --size 2:8:2.`);
  }
}

/** The options that need the borders between areas. */
export const boundaryUsers = (request: Request): string[] =>
  ['blm', 'connected', 'blmTradeOff'].filter((name) => isSet(request, name));

/** The checks that need the data. Returns warnings about options that change less than they seem to. */
export function checkAgainstData(request: Request, dataset: Dataset, scoring = false): string[] {
  const [user] = boundaryUsers(request);
  if (user && !dataset.boundary) {
    const table = request.kind === 'marxan' ? 'BOUNDNAME in input.dat' : '--boundary';
    throw new InputError(`${flagOf(user)} needs the borders between areas. Give ${table} or --geometry.`);
  }
  if (request.worstCase && dataset.trees.length < 2) {
    throw new InputError(
      `--worst-case needs several trees, and the inputs hold ${counted(dataset.trees.length, 'tree')}. Leave it out.`,
    );
  }
  if (scoring) return [];
  if (request.kind !== 'marxan' && !hasGoal(request) && dataset.fileBudget === undefined) throw new InputError(NO_GOAL);
  const warnings: string[] = [];
  if (request.boundary !== undefined && !user) {
    warnings.push('--boundary is given without --blm, so boundary length is reported but costs nothing.');
  }
  if (request.size !== undefined && request.budget === undefined && request.blm !== undefined) {
    warnings.push(
      '--size sets no limit on cost, so --blm changes the reported cost but not the selection. Add --budget.',
    );
  }
  return warnings;
}

/** Whether the options take all effect from a project's borders, whatever its own BLM. */
export const turnsBordersOff = ({ blm, connected }: Request): boolean => Number(blm) === 0 && !connected;
