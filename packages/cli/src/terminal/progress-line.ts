import type { Progress } from 'splitdiv';
import { formatNumber, formatShare } from '../print/text.js';
import { showStatus } from './output.js';

const REFRESH_MS = 200;

function progressText({ stage, objective, bound, gap }: Progress, seconds: number): string {
  const parts = [`${seconds.toFixed(0)} s`, stage];
  if (Number.isFinite(objective)) parts.push(`best ${formatNumber(objective)}`);
  if (Number.isFinite(bound)) parts.push(`bound ${formatNumber(bound)}`);
  if (Number.isFinite(gap)) parts.push(`gap ${formatShare(gap)}`);
  return parts.join('  ');
}

/** One line that is rewritten in place. It shows only on a terminal, and only once a run has taken a moment. */
export function progressLine(): { update(progress: Progress): void; clear(): void } {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return { update() {}, clear() {} };
  const started = performance.now();
  let latest: Progress | undefined;
  let drawn = started;
  const draw = (): void => {
    if (!latest || performance.now() - drawn < REFRESH_MS) return;
    drawn = performance.now();
    showStatus(progressText(latest, (drawn - started) / 1000));
  };
  const timer = setInterval(draw, REFRESH_MS).unref();
  return {
    update(progress) {
      latest = progress;
      draw();
    },
    clear() {
      clearInterval(timer);
      showStatus('');
      latest = undefined;
    },
  };
}
