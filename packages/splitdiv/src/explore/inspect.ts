import { InputError } from '@splitdiv/core/internal/util';
import {
  emptyLog,
  rolesOf,
  startReading,
  withSuggestions,
  type Dataset,
  type Files,
  type Reading,
  type TableRoles,
  type UnmatchedName,
} from '@splitdiv/readers/internal/datasets';
import type { Request } from '../options/request.js';
import { planRequest } from '../plan/plan-request.js';
import { datasetOf } from '../runs/prepare.js';

/** An `InputError` as plain data, which keeps its fields on the way out of a worker. */
export interface Fault {
  readonly message: string;
  readonly file?: string;
}

/** How the files were read. After a fault it tells as much as was known by then. */
export interface Inspection {
  readonly dataset?: Dataset;
  readonly fault?: Fault;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly tables: readonly TableRoles[];
  readonly unmatched: readonly UnmatchedName[];
  /** What `rename` holds. */
  readonly synonyms: readonly (readonly [from: string, to: string])[];
}

/** Lets any other error pass. */
export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return { message: error.message, file: error.file };
  throw error;
}

/** The attributes of the planning units, which are no table, so that they too can be given a role. */
function attributesOf({
  options: { geometry, costColumn, includeColumn, excludeColumn },
  columnOrigins,
}: Reading): TableRoles[] {
  const roles = new Map([
    [costColumn, 'cost'],
    [includeColumn, 'locks in'],
    [excludeColumn, 'locks out'],
  ]);
  const columns = [...columnOrigins]
    .filter(([, { input }]) => input === 'geometry')
    .map(([header], at) => ({ number: at + 1, header, role: roles.get(header) ?? 'attribute' }));
  return typeof geometry === 'string' && columns.length > 0 ? [{ file: geometry, input: 'geometry', columns }] : [];
}

/** Reads the data of a request once, for many goals. Its own goal matters only in whether it needs the borders. */
export async function inspect(request: Request, files: Files, onProgress?: Reading['onProgress']): Promise<Inspection> {
  const log = emptyLog(files);
  let reading: Reading | undefined;
  let outcome: Pick<Inspection, 'dataset' | 'fault'>;
  try {
    const data = planRequest({ ...request, size: undefined, budget: undefined, target: 1 }).reading;
    reading = Object.assign(await startReading(data.inputs, log, true), { onProgress });
    outcome = { dataset: await datasetOf(data, reading) };
  } catch (error) {
    outcome = { fault: faultOf(error) };
  }
  return {
    ...outcome,
    notes: log.notes,
    warnings: log.warnings,
    tables: reading ? [...reading.tables.map(rolesOf), ...attributesOf(reading)] : [],
    unmatched: await withSuggestions(reading?.unmatched ?? []),
    synonyms: reading?.synonyms.pairs ?? [],
  };
}
