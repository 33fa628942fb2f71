import type { RunStatus } from 'splitdiv/internal/studies';
import { paragraphs, table } from './text.js';

const COLUMNS = ['points', 'finished', 'running', 'waiting', 'missing'] as const;

function advice({ complete, steps, logs }: RunStatus): string[] {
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

export const statusLines = (status: RunStatus): string[] =>
  paragraphs(
    table(
      [['step', ...COLUMNS], ...status.steps.map((step) => [step.name, ...COLUMNS.map((name) => String(step[name]))])],
      '',
    ),
    advice(status),
  );
