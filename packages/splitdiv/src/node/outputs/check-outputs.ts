import { join, resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { listOf } from '@splitdiv/readers/internal/options';
import type { Plan } from '../../plan/plan.js';
import { checkWritable, destinationOf, makeFolder, type ProtectedFiles } from '../files/write.js';
import { formatOf } from '../../outputs/formats.js';
import { marxanPaths, pointsFolder } from './marxan-files.js';
import { modelPaths } from './model-files.js';
import { checkReport } from './report.js';
import { tablePaths } from './tables.js';

/** The files that get the document: those of `out`, and the merged result in `outDir`. */
export function documentPaths(plan: Plan): string[] {
  const { out } = plan.outputs;
  const merged = listOf(pointsFolder(plan)).map((folder) => join(folder, 'result.json'));
  return [...out, ...merged.filter((path) => !out.some((other) => resolve(other) === resolve(path)))];
}

/** Refuses paths that cannot be written, that are inputs, or that are one file. */
export async function checkPaths(paths: readonly string[], inputs: ProtectedFiles): Promise<void> {
  for (const path of paths) await checkWritable(path, inputs);
  const destinations = await Promise.all(paths.map(destinationOf));
  const twice = paths.find((_, index) => destinations.indexOf(destinations[index]) < index);
  if (twice) throw new InputError('two outputs would be written here. Give each its own path.', { file: twice });
}

/** Refuses an output that could not be written. The data may have come from more files than the options name. */
export async function checkOutputs(plan: Plan, dataset?: Dataset): Promise<void> {
  const { out, outDir, report, figures, tables, writeModel, namedInputs } = plan.outputs;
  const formats = out.map(formatOf);
  const paths = [...documentPaths(plan), ...listOf(report), ...tablePaths(plan.outputs), ...modelPaths(writeModel)];
  if (!dataset) {
    for (const folder of [outDir, figures, tables?.folder].flatMap(listOf)) await makeFolder(folder);
    return checkPaths(paths, namedInputs);
  }
  await checkPaths([...paths, ...(await marxanPaths(dataset, plan))], dataset.inputs);
  for (const format of formats) await format.check?.(dataset);
  checkReport(plan.outputs);
}
