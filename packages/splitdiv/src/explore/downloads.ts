import type { Comparison, Result } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { renderReport } from '@splitdiv/report';
import { csvText, withGuardWarnings } from '../outputs/csv.js';
import { drawingData, withBackdrop } from '../outputs/drawing-data.js';
import { formatOf } from '../outputs/formats.js';
import { withLocks } from '../problems/locks.js';

export interface Rendered {
  readonly content: Blob;
  /** About this file alone. */
  readonly warnings: readonly string[];
}

/** What `--out` or `--report` would write under this name. */
export async function renderFile(path: string, document: Result | Comparison, read: Dataset): Promise<Rendered> {
  const dataset = withLocks(read, document.settings);
  if (path.endsWith('.html')) {
    const page = renderReport(document, await withBackdrop(drawingData(dataset, document)));
    return { content: new Blob([page]), warnings: [] };
  }
  const format = formatOf(path);
  if ('rows' in format) {
    const table = { path, rows: format.rows(document, dataset) };
    return withGuardWarnings({ content: new Blob([csvText(table)]), warnings: [] }, [table], {});
  }
  const content = await format.render(document, dataset);
  const parts = typeof content === 'string' || content instanceof Uint8Array ? [content] : [...content];
  return { content: new Blob(parts as (string | Uint8Array<ArrayBuffer>)[]), warnings: [] };
}
