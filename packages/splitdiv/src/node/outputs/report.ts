import type { StoredDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { ReportOptions } from '../../options/request.js';

// Every run loads this file, so it imports the report's libraries only when a report is asked for.

/** Checks `report` before anything is solved. That its path can be written is already known. */
export function checkReport({ report }: ReportOptions): void {
  if (report !== undefined && !/\.html?$/i.test(report)) {
    throw new InputError('a report is a web page. End its name with .html.', { file: report });
  }
}

export async function writeReport(document: StoredDocument, dataset: Dataset, options: ReportOptions): Promise<void> {
  if ((options.report ?? options.figures) === undefined) return;
  const { drawingData } = await import('../../outputs/drawing-data.js');
  const { writeDrawings } = await import('./write-drawings.js');
  await writeDrawings(document, drawingData(dataset, document), options);
}
