import { join, resolve } from 'node:path';
import type { ResultDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { listOf } from '@splitdiv/readers/internal/options';
import { tablePaths } from './tables.js';
import { checkWritable, destinationOf, makeFolder, type ProtectedFiles } from '../files/write.js';
import { OPTIONS } from '../../options/catalogue.js';
import { isInput } from '../../options/spec.js';
import type { Request } from '../../options/request.js';
import { formatOf } from './formats.js';
import { fillsOutDirAsMarxan, marxanPaths } from './marxan-files.js';
import { modelPaths } from './model-files.js';
import { checkReport } from './report.js';

type Format = ResultDocument['format'];

/** The files that get the document: those of `out`, and the merged result in `outDir`. */
export function documentPaths(request: Request, format: Format): string[] {
  const { out, outDir } = request;
  const merged =
    outDir !== undefined && !fillsOutDirAsMarxan(request.kind, format) ? [join(outDir, 'result.json')] : [];
  return [...listOf(out), ...merged.filter((path) => !listOf(out).some((other) => resolve(other) === resolve(path)))];
}

const outputPaths = (request: Request, format: Format): string[] => [
  ...documentPaths(request, format),
  ...listOf(request.report),
  ...tablePaths(request),
  ...modelPaths(request.writeModel),
];

/** The files that options name, known before any is read. */
export const namedInputs = (options: object): ProtectedFiles =>
  [...OPTIONS].flatMap(([name, spec]) => {
    const value = (options as Record<string, unknown>)[name];
    if (!isInput(spec) || (spec.type === 'names' && Array.isArray(value))) return [];
    return listOf(value).flatMap((path) => (typeof path === 'string' ? [{ name: path, path }] : []));
  });

export async function checkDistinct(paths: readonly string[]): Promise<void> {
  const destinations = await Promise.all(paths.map(destinationOf));
  const twice = paths.find((_, index) => destinations.indexOf(destinations[index]) < index);
  if (twice) throw new InputError('two outputs would be written here. Give each its own path.', { file: twice });
}

async function makeFolders({ outDir, figures, tables }: Request): Promise<void> {
  for (const folder of [...listOf(outDir), ...listOf(figures), ...listOf(tables)]) await makeFolder(folder);
}

/** Refuses, before any input is read, an output that could not be written. */
export async function checkOutputPaths(request: Request, format: Format): Promise<void> {
  if (request.writeModel !== undefined && format !== 'splitdiv-result') {
    throw new InputError('--write-model saves one model, and a range has many. Give one value for each option.');
  }
  listOf(request.out).forEach(formatOf);
  const paths = outputPaths(request, format);
  await makeFolders(request);
  for (const path of paths) await checkWritable(path, namedInputs(request));
  await checkDistinct(paths);
}

/** The checks that need the data, which may have come from more files than the options name. */
export async function checkOutputsFit(request: Request, format: Format, dataset: Dataset): Promise<void> {
  const paths = [...outputPaths(request, format), ...(await marxanPaths(dataset, format, request))];
  for (const path of paths) await checkWritable(path, dataset.inputs);
  await checkDistinct(paths);
  for (const path of listOf(request.out)) await formatOf(path).check?.(dataset, format, path);
  checkReport(request);
}
