import { join } from 'node:path';
import type { StoredDocument } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { OutputPlan } from '../../plan/outputs.js';
import type { Plan } from '../../plan/plan.js';
import type { CsvFile } from '../../outputs/csv.js';

const writers = () => import('./marxan-tables.js');

/** One Marxan solve fills its folder with Marxan's own files. Any other run stores its points there. */
export const pointsFolder = ({ reading, format, outputs }: Plan): string | undefined =>
  reading.kind === 'marxan' && format === 'splitdiv-result' ? undefined : outputs.outDir;

export async function marxanPaths(dataset: Dataset, plan: Plan): Promise<string[]> {
  const { outDir } = plan.outputs;
  if (outDir === undefined || pointsFolder(plan) !== undefined) return [];
  return (await writers()).marxanOutputNames(dataset).map((name) => join(outDir, name));
}

export async function marxanFiles(
  document: StoredDocument,
  dataset: Dataset,
  { outDir }: OutputPlan,
): Promise<CsvFile[]> {
  if (outDir === undefined || document.kind !== 'marxan' || document.format !== 'splitdiv-result') return [];
  return (await writers())
    .marxanOutputFiles(dataset, document)
    .map((file) => ({ ...file, path: join(outDir, file.path) }));
}
