import { join } from 'node:path';
import type { ResultDocument } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { OutputOptions } from '../../options/request.js';
import type { CsvFile } from './csv.js';

const writers = () => import('./marxan-tables.js');

/** One Marxan solve fills its folder with Marxan's own files. Any other run stores its points there. */
export const fillsOutDirAsMarxan = (kind: Dataset['kind'], format: ResultDocument['format']): boolean =>
  kind === 'marxan' && format === 'splitdiv-result';

export async function marxanPaths(
  dataset: Dataset,
  format: ResultDocument['format'],
  { outDir }: OutputOptions,
): Promise<string[]> {
  if (outDir === undefined || !fillsOutDirAsMarxan(dataset.kind, format)) return [];
  return (await writers()).marxanOutputNames(dataset).map((name) => join(outDir, name));
}

export async function marxanFiles(
  document: ResultDocument,
  dataset: Dataset,
  { outDir }: OutputOptions,
): Promise<CsvFile[]> {
  if (outDir === undefined || document.kind !== 'marxan' || document.format !== 'splitdiv-result') return [];
  return (await writers())
    .marxanOutputFiles(dataset, document)
    .map((file) => ({ ...file, path: join(outDir, file.path) }));
}
