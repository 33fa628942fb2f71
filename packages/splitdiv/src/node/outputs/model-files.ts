import { extname } from 'node:path';
import { columnName, lpChunks, mpsChunks } from '@splitdiv/core/internal/model';
import type { ResultDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { buildProblem } from '../../problems/build-problem.js';
import type { Job } from '../../runs/prepare.js';
import { writeOutput } from '../files/write.js';
import { writeCsv } from './write-csv.js';
import { withGuardWarnings } from '../../outputs/csv.js';

const WRITERS = new Map([
  ['.lp', lpChunks],
  ['.mps', mpsChunks],
]);

function writerFor(path: string) {
  const write = WRITERS.get(extname(path).toLowerCase());
  if (write) return write;
  throw new InputError('--write-model tells the format by the extension. End the name with .lp or .mps.', {
    file: path,
  });
}

/** The model's file and its map of variables. */
export function modelPaths(path: string | undefined): string[] {
  if (path === undefined) return [];
  writerFor(path);
  return [path, `${path}.map.csv`];
}

/** Saves the model, if asked, and returns how its objective is to be read. */
export async function writeModelFiles(job: Job): Promise<Pick<ResultDocument, 'notes' | 'warnings'>> {
  const { plan, dataset, points } = job;
  const { outputs } = plan;
  if (outputs.writeModel === undefined) return { notes: [], warnings: [] };
  const [modelPath, mapPath] = modelPaths(outputs.writeModel);
  const { exportModel } = await import('../../solve/export-model.js');
  const write = writerFor(modelPath);
  const problem = buildProblem(dataset, points[0], plan);
  const { model, meanings, note } = exportModel(problem, plan.solving);
  const rows = meanings.map((meaning, column) => [columnName(column), meaning]);
  const map = { path: mapPath, rows: [['variable', 'meaning'], ...rows] };
  await writeOutput(modelPath, write(model), dataset.inputs);
  await writeCsv(map, outputs, dataset.inputs);
  const notes = [`${modelPath}: ${note}. Its variables are named in ${mapPath}.`];
  return withGuardWarnings({ notes, warnings: [] }, [map], outputs);
}
