import { constants } from 'node:os';
import type { Progress } from 'splitdiv';
import { READING, type Controls } from 'splitdiv/internal/options';
import { progressLine } from './progress-line.js';
import { printMessage, printRemarks } from './output.js';

/** npm and Slurm can deliver one interrupt twice, and that must not count as the user insisting. */
const ECHO_MS = 1000;

/**
 * Runs `work` with a progress line, and turns Ctrl-C and SIGTERM into an abort, so that it ends with its best so far.
 * While the inputs are first read there is nothing to save, and a signal ends the process at once.
 */
export async function withControls<Answer>(work: (controls: Controls) => Promise<Answer>): Promise<Answer> {
  const controller = new AbortController();
  const line = progressLine();
  let listening = false;
  let stoppedAt: number | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    if (stoppedAt === undefined) {
      stoppedAt = performance.now();
      line.clear();
      printMessage('Stopping with the best selection so far. Press Ctrl-C again to quit without it.');
      controller.abort();
    } else if (signal === 'SIGINT' && performance.now() - stoppedAt > ECHO_MS) {
      process.exit(128 + constants.signals.SIGINT);
    }
  };
  const onProgress = (progress: Progress): void => {
    if (!listening && !progress.stage.startsWith(READING)) {
      listening = true;
      process.on('SIGINT', stop).on('SIGTERM', stop);
    }
    if (progress.note) printRemarks({ notes: [progress.note] });
    else if (stoppedAt === undefined) line.update(progress);
  };
  try {
    return await work({ signal: controller.signal, onProgress });
  } finally {
    line.clear();
  }
}
