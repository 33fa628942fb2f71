import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import type { Request } from '../../options/request.js';
import { loadData } from '../../runs/prepare.js';
import { prepareHere } from '../commands/prepare-here.js';
import { namesStandardInput, STANDARD_INPUT } from '../files/standard-input.js';
import { commandPath, pipedPath, readCommand } from '../stored/command.js';
import type { Scenario } from './open.js';
import { lastRunIn, reopenRun } from './records.js';
import { ONLY_STEP, withPaths } from './steps.js';

/** Reads the folder's copy in place of standard input. */
const loaderFor =
  (outDir: string): typeof loadData =>
  (data, files) => {
    const readCopy = async (): ReturnType<typeof files.read> => {
      const copy = await files.read(pipedPath(outDir));
      if (copy) return copy;
      throw new InputError('this copy of the piped data is gone. Start the run again.', { file: pipedPath(outDir) });
    };
    return loadData(data, { ...files, read: (name) => (name === STANDARD_INPUT ? readCopy() : files.read(name)) });
  };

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
  const options = { ...withPaths(settings, resolve(outDir, from), namesStandardInput), outDir };
  const job = await prepareHere({ ...options, kind } as Request, { solvesHere: false, load: loaderFor(outDir) });
  const step = { name: ONLY_STEP, kind, options, uses: new Map(), placeOf: () => ({ file: path }), job };
  return { path, command: kind, outDir, overrides: {}, steps: [step], inputs: job.dataset.inputs, warnings: [] };
}

/** Opens what was last run in a folder, whether a scenario or another command. */
export async function reopenAnyRun(place: string, outDir?: string): Promise<Scenario> {
  const command = outDir === undefined ? await stat(commandPath(place)).catch(() => undefined) : undefined;
  const isLast = command && command.mtimeMs > ((await lastRunIn(place)) ?? -Infinity);
  return isLast ? reopenCommand(place) : reopenRun(place, { outDir });
}
