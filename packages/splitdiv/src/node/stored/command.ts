import { join, relative, resolve } from 'node:path';
import type { Request } from '../../options/request.js';
import type { Job } from '../../runs/prepare.js';
import { makeFolder } from '../files/write.js';
import { solvesFolder } from './journal.js';
import { readRecord, writeRecord } from './record.js';

const FORMAT = 'splitdiv-command';

/** The last command other than `run` that used a folder, so that `status` needs only the folder's name. */
export interface CommandRecord {
  readonly kind: Request['kind'];
  /** Where its paths start, seen from the folder. */
  readonly from: string;
  /** Absent when some data came from no file. */
  readonly settings?: Job['plan']['settings'];
}

export const commandPath = (outDir: string): string => join(solvesFolder(outDir), 'command.json');

export async function recordCommand(outDir: string, { kind }: Request, { plan, dataset }: Job): Promise<void> {
  const isOnDisk = dataset.inputs.every(({ path }) => path !== undefined);
  const record: CommandRecord = {
    kind,
    from: relative(outDir, resolve()),
    ...(isOnDisk && { settings: plan.settings }),
  };
  await makeFolder(solvesFolder(outDir));
  await writeRecord(commandPath(outDir), FORMAT, record);
}

export const readCommand = (outDir: string): Promise<CommandRecord> => readRecord(commandPath(outDir), FORMAT, 'from');
