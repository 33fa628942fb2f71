import { problemOf, type Problem } from '@splitdiv/core/internal/problem';
import type { Point } from '@splitdiv/core/internal/result';
import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { findGroup, type Dataset } from '@splitdiv/readers/internal/datasets';
import { countOf, listOf, parseCount, parseShare } from '@splitdiv/readers/internal/options';
import type { Settings } from './context.js';

/** Reads `CR`, `EN:50%` or `VU:10`. A share is rounded up, since it is the least to keep. */
function groupConstraint(wanted: string, groups: ReadonlyMap<string, readonly number[]>) {
  const colon = findGroup(wanted, groups) ? -1 : wanted.lastIndexOf(':');
  const given = colon < 0 ? wanted : wanted.slice(0, colon);
  const group = findGroup(given, groups);
  if (!group) {
    throw new InputError(
      `--require-group: there is no group ${quoted(given)}. The groups are ${listNames([...groups.keys()])}.`,
    );
  }
  const { name, taxa } = group;
  const count =
    colon < 0 ? taxa.length : countOf(parseCount(wanted.slice(colon + 1), '--require-group'), taxa.length, Math.ceil);
  if (count > taxa.length) {
    throw new InputError(`--require-group ${wanted} asks for more than the ${taxa.length} taxa of that group.`);
  }
  return { label: `group ${name}`, taxa, count };
}

/** The problem at one point. `alsoIncluded` are units that must be chosen beside those of `include`. */
export function buildProblem(
  dataset: Dataset,
  point: Point,
  settings: Settings,
  alsoIncluded: readonly number[] = [],
): Problem {
  const { worstCase, connected } = settings;
  const partnerShare = parseShare(settings.partnerShare ?? 0, '--partner-share');
  const groups = listOf(settings.requireGroup).map((wanted) =>
    groupConstraint(wanted, dataset.taxonGroups ?? new Map()),
  );
  return problemOf(dataset, { ...point, worstCase, connected, partnerShare, groups, alsoIncluded });
}
