import { InputError, sumOf } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { flagOf, parseNumber, parseShare } from '@splitdiv/readers/internal/options';
import type { Request } from '../options/request.js';
import { pressureGroup, underPressure } from '../problems/pressure.js';
import { isRatioSpan, isSpan, spanOf } from '../plan/span.js';
import { tablePaths } from '../node/outputs/tables.js';

function checkSpan(request: Request): void {
  const { flag } = spanOf(request);
  if (request.kind === 'marxan' || request.target !== undefined) return;
  const single = flag === '--ratio' ? 'one value of --ratio' : 'a range of --blm';
  throw new InputError(
    `${flag} from:to follows the least cost, so it needs --target. With a size or budget, use ${single}.`,
  );
}

function checkMeasure(request: Request, { kind, measure, taxonWeights }: Dataset): void {
  const asked = (['robustness', 'areaDiversity'] as const).find((name) => request[name]);
  if (asked && kind === 'marxan' && measure === 'richness' && !taxonWeights) {
    throw new InputError(`${flagOf(asked)} measures diversity, so a Marxan project needs --tree for it.`);
  }
}

/** Checks the analysis options before anything is solved, and returns the data as they change it. */
export function prepareAnalyses(request: Request, dataset: Dataset): Dataset {
  const { within, pressure, ratio } = request;
  if (within === 1) throw new InputError('--within 1 could mean 1% or 100%. Write one of these.');
  if (within !== undefined) parseShare(within, '--within');
  if (request.tables !== undefined && tablePaths(request).length === 0) {
    throw new InputError('--tables has nothing to write, since one value of --ratio is no analysis. Use --out.');
  }
  checkMeasure(request, dataset);
  if (isSpan(request)) checkSpan(request);
  if (pressure === undefined || ratio === undefined) return dataset;
  const group = pressureGroup(dataset, pressure);
  if (isRatioSpan(request)) return dataset;
  const pressed = underPressure(dataset, group, parseNumber(ratio, '--ratio'));
  const size = sumOf(group);
  const note = `The costs of the ${size} areas of ${pressure} are multiplied by ${ratio}.`;
  const isIdle = request.size !== undefined && request.budget === undefined;
  const warning = '--size sets no limit on cost, so --ratio changes the reported cost but not the selection.';
  return { ...pressed, notes: [...dataset.notes, note], warnings: [...dataset.warnings, ...(isIdle ? [warning] : [])] };
}
