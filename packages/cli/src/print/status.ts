import type { RunStatus } from 'splitdiv/internal/studies';
import { formatNumber, formatShare, nameColumns, paragraphs, section, table } from './text.js';

const COLUMNS = ['points', 'finished', 'running', 'waiting', 'missing'] as const;

function advice({ complete, steps, logs, command }: RunStatus): string[] {
  if (complete && command) return ['Every point is finished.'];
  if (complete) return ['Every point is finished. "splitdiv collect" merges them.'];
  if (steps.every(({ missing }) => missing === 0)) return ['The rest is in the queue.'];
  if (steps.every(({ missing, toProveAgain }) => missing <= toProveAgain)) {
    const how = logs === undefined ? 'Start the run again' : 'Run "splitdiv collect --resubmit"';
    return [`Every missing point has a stored answer whose proof no longer counts. ${how} to prove them again.`];
  }
  if (logs === undefined) return ['Missing points are not finished yet. If their run has stopped, start it again.'];
  return [
    `Missing points failed, ran out of time or were cancelled; the logs are in ${logs}`,
    '"splitdiv collect --resubmit" submits them again.',
  ];
}

type Solve = RunStatus['solves'][number];

const nameOf = ({ step, point }: Solve): string =>
  [step, ...Object.entries(point).map(([name, value]) => `${name} ${formatNumber(value as number)}`)].join(', ');

const ofAll = (counts?: { finished: number; total: number }): string =>
  counts ? `${counts.finished} of ${counts.total}` : '';

const SOLVE_COLUMNS: Readonly<Record<string, (solve: Solve) => string>> = {
  'saved so far': nameOf,
  status: ({ status }) => status,
  best: ({ objective }) => (objective === null ? '' : formatNumber(objective)),
  bound: ({ bound }) => (bound === null ? '' : formatNumber(bound)),
  gap: ({ gap }) => (gap === null ? '' : formatShare(gap)),
  'open subproblems': ({ openSubproblems }) => String(openSubproblems),
  'shares done': ({ shares }) => ofAll(shares),
  irreplaceability: ({ irreplaceability }) => ofAll(irreplaceability),
};

function solveLines(solves: readonly Solve[]): string[] {
  const columns = Object.entries(SOLVE_COLUMNS).filter(([, cellOf]) => solves.some(cellOf));
  const rows = solves.map((solve) => columns.map(([, cellOf]) => cellOf(solve)));
  return solves.length > 0 ? table([columns.map(([name]) => name), ...rows], '') : [];
}

const selectionLines = (solve: Solve): string[] =>
  section(`Best selection so far (${nameOf(solve)})`, nameColumns(solve.selected));

export const statusLines = (status: RunStatus, { withSelections = false } = {}): string[] =>
  paragraphs(
    table(
      [['step', ...COLUMNS], ...status.steps.map((step) => [step.name, ...COLUMNS.map((name) => String(step[name]))])],
      '',
    ),
    solveLines(status.solves),
    ...(withSelections ? status.solves.map(selectionLines) : []),
    advice(status),
  );
