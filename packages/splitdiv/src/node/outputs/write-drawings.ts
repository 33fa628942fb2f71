import { join } from 'node:path';
import type { StoredDocument } from '@splitdiv/core/internal/result';
import { renderFigures, renderReport, type DrawingData } from '@splitdiv/report';
import type { ReportOptions } from '../../options/request.js';
import { withBackdrop } from '../../outputs/drawing-data.js';
import { makeFolder, writeOutput, type ProtectedFiles } from '../files/write.js';

/** Writes the page and the figures that the options ask for, and returns their paths. */
export async function writeDrawings(
  document: StoredDocument,
  given: DrawingData,
  { report, figures }: ReportOptions,
  inputs: ProtectedFiles = document.inputs,
): Promise<string[]> {
  const data = await withBackdrop(given);
  const files = new Map<string, string>();
  if (report !== undefined) files.set(report, renderReport(document, data));
  if (figures !== undefined) {
    await makeFolder(figures);
    for (const { name, svg } of renderFigures(document, data)) files.set(join(figures, `${name}.svg`), svg);
  }
  for (const [path, content] of files) await writeOutput(path, content, inputs);
  return [...files.keys()];
}
