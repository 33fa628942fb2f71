import type { ParametricResult } from 'splitdiv';
import { counted } from 'splitdiv/internal/options';
import { analysisLines, changes } from './analyses.js';
import { measureName, UNIT_WORDS } from './facts.js';
import { someRows } from './shortened.js';
import { bullets, formatNumber, formatShare, nameColumns, paragraphs, section, table } from './text.js';

function setTable({ sets, parameter, group = '', totalDiversity, kind, status }: ParametricResult): string[] {
  const byGroup = parameter === 'ratio';
  const header = [UNIT_WORDS[kind], ...(byGroup ? [group, 'other', 'cost'] : ['cost', 'boundary']), 'accumulated'];
  const rows = sets.map((set, at) => [
    String(at + 1),
    `${formatNumber(set.from)} to ${formatNumber(set.to)}`,
    String(set.selected.length),
    ...(byGroup ? [set.inGroup.length, set.outsideGroup.length].map(String) : []),
    ...(byGroup
      ? [`${formatNumber(set.base)} + ${formatNumber(set.slope)} r`]
      : [set.base, set.slope].map(formatNumber)),
    formatNumber(set.accumulatedCost),
    formatShare(set.diversity / totalDiversity),
    ...(status === 'optimal'
      ? []
      : [set.status === 'optimal' ? 'proved' : set.gap === null ? 'unknown' : formatShare(set.gap)]),
  ]);
  return table([
    ['set', byGroup ? 'ratio r' : 'blm', ...header, 'share', ...(status === 'optimal' ? [] : ['gap'])],
    ...rows,
  ]);
}

function changeLines({ sets }: ParametricResult): string[] {
  const rows = sets
    .slice(1)
    .map((set, before) => [String(before + 2), ...changes(sets[before].selected, set.selected)]);
  return section('Each set against the one before:', someRows(['set', 'without', 'with'], rows, Infinity));
}

/** The lowest accumulated cost passes from each set to the next. */
function overtakeLines({ overtakes, parameter, from }: ParametricResult): string[] {
  const leads = overtakes.filter(({ set, overtaken }) => set === overtaken + 1);
  return section(
    `In cost accumulated from ${parameter} ${formatNumber(from)}:`,
    leads.map(({ set, at }) => `  set ${set + 1} overtakes set ${set} at ${formatNumber(at)}`),
  );
}

export function parametricLines(result: ParametricResult): string[] {
  const { status, sets, totalDiversity, solves } = result;
  if (status === 'infeasible') {
    return ['Status  infeasible (proved): no selection meets every condition.', ...bullets(result.reasons ?? [])];
  }
  if (status === 'unknown')
    return ['Status  unknown: stopped before a selection was found. One may exist; allow more time.'];
  const proof = status === 'optimal' ? 'optimal (proved for every value)' : 'feasible (not proved for every value)';
  return paragraphs(
    [`Diversity is ${measureName(result)}; the total is ${formatNumber(totalDiversity)}.`, ...setTable(result)],
    [`Status  ${proof}: ${counted(sets.length, 'set')} from ${counted(solves, 'solve')}`],
    section('Set 1:', nameColumns(sets[0].selected)),
    changeLines(result),
    ...sets.map((set, at) =>
      section(`Set ${at + 1}:`, analysisLines({ ...set, totalDiversity, goal: 'least-cost' }, result)),
    ),
    overtakeLines(result),
  );
}
