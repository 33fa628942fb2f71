import { extname } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import { listOf } from '@splitdiv/readers/internal/options';
import { documentText } from '../../documents/json.js';
import { writeOutput, type ProtectedFiles } from '../files/write.js';
import { checkPaths } from '../outputs/check-outputs.js';
import { withGuardWarnings, writeCsv, type Rows } from '../outputs/csv.js';
import { checkReport } from '../outputs/report.js';
import { describeMachine } from './machine.js';
import type { BenchOptions } from './options.js';
import { UnsavedBenchError, type BenchResult } from './result.js';
import { configurationOf } from './rows.js';

const MEASURES = ['status', 'solved', 'seconds', 'peakMegabytes', 'objective', 'bound', 'gap', 'provedBy'] as const;
const COLUMNS = ['problem', 'solver', 'mode', ...MEASURES, 'stoppedBy', 'timeLimit', 'error'] as const;

const tableOf = ({ rows }: BenchResult): Rows => [
  [...COLUMNS, 'runs'],
  ...rows.map((row) => [...COLUMNS.map((name) => row[name]), row.runs.length]),
];

const isCsv = (path: string): boolean => extname(path).toLowerCase() === '.csv';

function checkFormat(path: string): void {
  if (isCsv(path) || extname(path).toLowerCase() === '.json') return;
  throw new InputError('bench saves .csv or .json. Use one of those, or --report for a page.', { file: path });
}

async function pageText(result: BenchResult): Promise<string> {
  const { renderBenchmark } = await import('@splitdiv/report');
  const { version, machine, method, notes, warnings, disagreements, failures } = result;
  const rows = result.rows.map((row) => ({
    ...Object.fromEntries(MEASURES.map((name) => [name, row[name]])),
    problem: row.problem,
    configuration: configurationOf(row),
    seconds: row.seconds,
    solved: row.solved,
    runs: row.runs.length,
  }));
  return renderBenchmark(rows, {
    notes: [`splitdiv ${version} on ${describeMachine(machine)}.`, ...method, ...notes, ...warnings],
    warnings: [...disagreements, ...failures],
  });
}

export async function checkBenchOutputs({ out, report }: BenchOptions, inputs: ProtectedFiles): Promise<void> {
  listOf(out).forEach(checkFormat);
  checkReport({ report });
  await checkPaths([...listOf(out), ...listOf(report)], inputs);
}

/** Returns the result as it was saved, with the warnings about its CSV files. */
export async function writeBenchOutputs(measured: BenchResult, options: BenchOptions): Promise<BenchResult> {
  const { out, report } = options;
  const tables = listOf(out)
    .filter(isCsv)
    .map((path) => ({ path, rows: tableOf(measured) }));
  const result = withGuardWarnings(measured, tables, options);
  try {
    for (const table of tables) await writeCsv(table, options, result.inputs);
    for (const path of listOf(out).filter((path) => !isCsv(path)))
      await writeOutput(path, documentText(result), result.inputs);
    if (report !== undefined) await writeOutput(report, await pageText(result), result.inputs);
    return result;
  } catch (error) {
    throw new UnsavedBenchError(error as Error, result);
  }
}
