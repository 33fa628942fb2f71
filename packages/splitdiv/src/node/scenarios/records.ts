import { stat } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import { disk } from '../files/disk.js';
import { makeFolder } from '../files/write.js';
import { commandPath } from '../stored/command.js';
import { readRecord, writeRecord } from '../stored/record.js';
import { openScenario, ownFolder, readScenario, type Scenario, type ScenarioOptions } from './open.js';

/** What was last run in a folder, so that the folder's name is enough to come back to it. */
interface RunRecord {
  /** From the folder, so that the two can be moved together. */
  readonly scenario: string;
  readonly overrides: ScenarioOptions;
}

const runPath = (outDir: string): string => join(outDir, 'points', 'run.json');

/** When a scenario was last run in a folder. */
export const lastRunIn = async (outDir: string): Promise<number | undefined> =>
  (await stat(runPath(outDir)).catch(() => undefined))?.mtimeMs;

export async function recordRun({ path, outDir, overrides }: Scenario): Promise<void> {
  if (outDir === undefined) return;
  await makeFolder(join(outDir, 'points'));
  await writeRecord(runPath(outDir), 'splitdiv-run', {
    scenario: relative(outDir, path),
    overrides,
  } satisfies RunRecord);
}

/** Opens the run in a folder, named by that folder or by its scenario, under its own options but for `changes`. */
export async function reopenRun(
  place: string,
  { outDir: givenDir, ...changes }: ScenarioOptions = {},
): Promise<Scenario> {
  const isFolder = (await disk.kindOf(place)) === 'folder';
  if (isFolder && givenDir !== undefined) throw new InputError('The folder is given twice. Leave out --out-dir.');
  const outDir = isFolder ? place : (givenDir ?? ownFolder(await readScenario(place), place));
  if (outDir === undefined) throw new InputError('it names no outDir. Give the --out-dir of the run.', { file: place });
  if (!(await disk.kindOf(runPath(outDir)))) {
    const advice = (await disk.kindOf(commandPath(outDir)))
      ? 'Give the command that wrote here again, which carries on from what is saved.'
      : 'Name the --out-dir of "splitdiv run".';
    throw new InputError(`no scenario has been run here. ${advice}`, { file: outDir });
  }
  const { scenario, overrides } = await readRecord<RunRecord>(runPath(outDir), 'splitdiv-run', 'scenario');
  const file = isFolder ? resolve(outDir, scenario) : place;
  return openScenario(file, { ...overrides, ...changes, outDir }, { solvesHere: false });
}
