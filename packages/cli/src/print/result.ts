import type { Result, Score, Solution } from 'splitdiv';
import { analysisLines } from './analyses.js';
import { dietLines, factRows, selectedLines } from './facts.js';
import { scoreTableLines } from './risk.js';
import { bullets, formatNumber, formatShare, paragraphs, section, table } from './text.js';

const STOPS = { 'time-limit': 'the time limit', gap: 'the gap limit', interrupt: 'an interrupt' } as const;

const stopOf = ({ stoppedBy }: Solution): string => (stoppedBy ? `stopped by ${STOPS[stoppedBy]}` : 'stopped early');

function statusRows(solution: Solution): string[][] {
  const { status, gap, bound, solver, provedBy, seconds } = solution;
  const method = provedBy === 'solver' ? solver : `${provedBy} (built in)`;
  return [
    ['Status', status === 'optimal' ? 'optimal (proved)' : `feasible (${stopOf(solution)}; not proved optimal)`],
    [
      'Gap',
      status === 'optimal' || bound === null
        ? formatShare(gap)
        : `${formatShare(gap)} to the bound ${formatNumber(bound)}`,
    ],
    provedBy === null
      ? ['Searched', `for ${seconds.toFixed(2)} s`]
      : ['Solved by', `${method} in ${seconds.toFixed(2)} s`],
  ];
}

export function resultLines(result: Result): string[] {
  if (result.status === 'infeasible') {
    return ['Status  infeasible (proved): no selection meets every condition.', ...bullets(result.reasons ?? [])];
  }
  if (result.status === 'unknown') {
    return [`Status  unknown: ${stopOf(result)} before a selection was found. One may exist; allow more time.`];
  }
  const worstCase = result.goal === 'worst-case' ? [['Worst tree', `${formatShare(result.objective)} kept`]] : [];
  return paragraphs(
    table([...factRows(result, result, result.point.blm), ...worstCase, ...statusRows(result)], ''),
    selectedLines(result, result),
    dietLines(result.diets),
    scoreTableLines(result),
    analysisLines(result, result),
  );
}

export function scoreLines(score: Score): string[] {
  return paragraphs(
    table([...factRows(score, score, score.blm), ['Viable', score.viable ? 'yes' : 'no']], ''),
    section('Conditions not met:', bullets(score.violations)),
    selectedLines(score, score),
    dietLines(score.diets),
    scoreTableLines(score),
    analysisLines(score, score),
  );
}
