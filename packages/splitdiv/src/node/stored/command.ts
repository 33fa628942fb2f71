import { join, relative, resolve } from 'node:path';
import type { Request } from '../../options/request.js';
import type { Job } from '../../runs/prepare.js';
import { disk } from '../files/disk.js';
import { namesStandardInput, STANDARD_INPUT } from '../files/standard-input.js';
import { makeFolder, writeOutput } from '../files/write.js';
import { solvesFolder } from './journal.js';
import { readRecord, writeRecord } from './record.js';

const FORMAT = 'splitdiv-command';

/** The last command other than `run` that used a folder, so that `status` needs only the folder's name. */
export interface CommandRecord {
  readonly kind: Request['kind'];
  /** Where its paths start, seen from the folder. */
  readonly from: string;
  /** Absent when a program passed some data as objects. */
  readonly settings?: Job['plan']['settings'];
}

export const commandPath = (outDir: string): string => join(solvesFolder(outDir), 'command.json');

/** A copy of what that command read from standard input. */
export const pipedPath = (outDir: string): string => join(solvesFolder(outDir), 'standard-input');

export async function recordCommand(outDir: string, { kind }: Request, { plan, dataset }: Job): Promise<void> {
  const others = dataset.inputs.filter(({ name }) => !namesStandardInput(name));
  const isOnDisk = others.every(({ path }) => path !== undefined);
  const record: CommandRecord = {
    kind,
    from: relative(outDir, resolve()),
    ...(isOnDisk && { settings: plan.settings }),
  };
  await makeFolder(solvesFolder(outDir));
  const piped = others.length < dataset.inputs.length ? await disk.read(STANDARD_INPUT) : undefined;
  if (piped) await writeOutput(pipedPath(outDir), piped.bytes, others);
  await writeRecord(commandPath(outDir), FORMAT, record);
}

export const readCommand = (outDir: string): Promise<CommandRecord> => readRecord(commandPath(outDir), FORMAT, 'from');
