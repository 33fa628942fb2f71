import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import type { Request } from '../../options/request.js';
import { prepareHere } from '../commands/prepare-here.js';
import { commandPath, readCommand } from '../stored/command.js';
import type { Scenario } from './open.js';
import { lastRunIn, reopenRun } from './records.js';
import { ONLY_STEP, withPaths } from './steps.js';

/** The command that last used a folder, as a scenario of one step. */
async function reopenCommand(outDir: string): Promise<Scenario> {
  const path = commandPath(outDir);
  const { kind, from, settings } = await readCommand(outDir);
  if (!settings) {
    throw new InputError(
      'its data came from no file, so they cannot be read again. Start the run again to carry it on.',
      { file: outDir },
    );
  }
  const options = { ...withPaths(settings, resolve(outDir, from)), outDir };
  const job = await prepareHere({ ...options, kind } as Request, { solvesHere: false });
  const step = { name: ONLY_STEP, kind, options, uses: new Map(), placeOf: () => ({ file: path }), job };
  return { path, command: kind, outDir, overrides: {}, steps: [step], inputs: job.dataset.inputs, warnings: [] };
}

/** Opens what was last run in a folder, whether a scenario or another command. */
export async function reopenAnyRun(place: string, outDir?: string): Promise<Scenario> {
  const command = outDir === undefined ? await stat(commandPath(place)).catch(() => undefined) : undefined;
  const isLast = command && command.mtimeMs > ((await lastRunIn(place)) ?? -Infinity);
  return isLast ? reopenCommand(place) : reopenRun(place, { outDir });
}
