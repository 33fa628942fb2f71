import { InputError } from '@splitdiv/core/internal/util';
import { zipSync } from 'fflate';
import { stringify } from 'yaml';
import { SCENARIO_VERSION } from '../documents/version.js';
import type { Request } from '../options/request.js';
import { settingsOf } from '../plan/record.js';

/** An archive is built in memory. */
const MOST_BYTES_PACKED = 1e9;

/** The scenario file that asks the same, for the folder in which the request's paths start. */
export function scenarioText(request: Request, name: string): string {
  const stem = name.replace(/\.yaml$/, '');
  const outputs = { out: [`${stem}-result.csv`, `${stem}-result.json`], report: `${stem}-result.html` };
  const scenario = { version: SCENARIO_VERSION, kind: request.kind, ...settingsOf(request), ...outputs };
  return `# Put this beside the data, and run: splitdiv run ${name}\n${stringify(scenario)}`;
}

/** A zip archive of the scenario file and its data. */
export async function packScenario(request: Request, name: string, files: ReadonlyMap<string, Blob>): Promise<Blob> {
  if ([...files.values()].reduce((bytes, { size }) => bytes + size, 0) > MOST_BYTES_PACKED)
    throw new InputError('The data is over 1 GB, too much to pack. Save the scenario file alone, and copy the data.');
  const members = new Map<string, Uint8Array>();
  for (const [path, blob] of files) members.set(path, new Uint8Array(await blob.arrayBuffer()));
  members.set(name, new TextEncoder().encode(scenarioText(request, name)));
  return new Blob([zipSync(Object.fromEntries(members), { level: 1 })]);
}
