import { readFile } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import { documentText } from '../../documents/json.js';
import { disk } from '../files/disk.js';
import { checkFormatVersion, parseJsonObject } from '../files/read-document.js';
import { makeFolder, writeOutput } from '../files/write.js';
import { openScenario, ownFolder, readScenario, type Scenario, type ScenarioOptions } from './open.js';

const FORMAT_VERSION = 1;

/** What was last run in a folder, so that the folder's name is enough to come back to it. */
interface RunRecord {
  /** From the folder, so that the two can be moved together. */
  readonly scenario: string;
  readonly overrides: ScenarioOptions;
}

const runPath = (outDir: string): string => join(outDir, 'points', 'run.json');

export const writeRecord = (path: string, format: string, record: object): Promise<void> =>
  writeOutput(path, documentText({ format, formatVersion: FORMAT_VERSION, ...record }), []);

export async function readRecord<Content>(
  file: string,
  format: string,
  text: keyof Content & string,
): Promise<Content> {
  const record = parseJsonObject(await readFile(file, 'utf8'), file);
  if (record.format === format) checkFormatVersion(record.formatVersion, FORMAT_VERSION, { file });
  if (record.format === format && typeof record[text] === 'string') return record as Content;
  throw new InputError('it is damaged. Delete it and run the scenario again; finished points are kept.', { file });
}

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
    throw new InputError('no scenario has been run here. Name the --out-dir of "splitdiv run".', { file: outDir });
  }
  const { scenario, overrides } = await readRecord<RunRecord>(runPath(outDir), 'splitdiv-run', 'scenario');
  const file = isFolder ? resolve(outDir, scenario) : place;
  return openScenario(file, { ...overrides, ...changes, outDir }, { solvesHere: false });
}
