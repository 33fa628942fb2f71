import type { StoredDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { withGuardWarnings } from '../../outputs/csv.js';
import { formatOf } from '../../outputs/formats.js';
import type { Job } from '../../runs/prepare.js';
import { writeOutput } from '../files/write.js';
import { documentPaths } from './check-outputs.js';
import { marxanFiles } from './marxan-files.js';
import { writeReport } from './report.js';
import { analysisTables } from './tables.js';
import { UnsavedResultError } from './unsaved.js';
import { writeCsv } from './write-csv.js';

/**
 * Writes every file that the plan asks for, the quickest first. One that fails does not stop the others.
 * Returns the document as it was saved, with the warnings about its CSV files.
 */
export async function writeOutputs<Document extends StoredDocument>(
  answer: Document,
  { plan, dataset, onProgress }: Job,
): Promise<Document> {
  const { outputs } = plan;
  const files = documentPaths(plan).map((path) => ({ path, format: formatOf(path) }));
  const tables = [
    ...files.flatMap(({ path, format }) => ('rows' in format ? { path, rows: format.rows(answer, dataset) } : [])),
    ...analysisTables(answer, outputs),
    ...(await marxanFiles(answer, dataset, outputs)),
  ];
  const document = withGuardWarnings(answer, tables, outputs);
  const writes = [
    ...tables.map((table) => () => writeCsv(table, outputs, document.inputs)),
    ...files.flatMap(({ path, format }) =>
      'render' in format ? async () => writeOutput(path, await format.render(document, dataset), document.inputs) : [],
    ),
    () => writeReport(document, dataset, outputs),
  ];
  const failures: Error[] = [];
  if (writes.length > 1 || outputs.report !== undefined) onProgress?.({ stage: 'writing the outputs', seconds: 0 });
  for (const write of writes) await write().catch((error: Error) => failures.push(error));
  if (failures.length === 0) return document;
  throw failures[0] instanceof InputError ? new UnsavedResultError(failures[0], document) : failures[0];
}
