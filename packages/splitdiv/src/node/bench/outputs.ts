import { InputError } from '@splitdiv/core/internal/util';
import { listOf } from '@splitdiv/readers/internal/options';
import { writeOutput, type ProtectedFiles } from '../files/write.js';
import { checkPaths } from '../outputs/check-outputs.js';
import type { Rows } from '../../outputs/csv.js';
import { csvOrJson, isCsv } from '../outputs/write-csv.js';
import { checkReport } from '../outputs/report.js';
import { UnsavedResultError } from '../outputs/unsaved.js';
import { describeMachine } from './machine.js';
import type { BenchOptions } from './options.js';
import type { BenchResult } from './result.js';
import { configurationOf } from './rows.js';

const MEASURES = ['status', 'solved', 'seconds', 'peakMegabytes', 'objective', 'bound', 'gap', 'provedBy'] as const;
const COLUMNS = ['problem', 'solver', 'mode', ...MEASURES, 'stoppedBy', 'timeLimit', 'error'] as const;

const tableOf = ({ rows }: BenchResult): Rows => [
  [...COLUMNS, 'runs'],
  ...rows.map((row) => [...COLUMNS.map((name) => row[name]), row.runs.length]),
];

function checkFormat(path: string): void {
  if (isCsv(path) || /\.json$/i.test(path)) return;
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
  const { result, write } = csvOrJson(measured, tableOf(measured), options);
  try {
    await write();
    if (options.report !== undefined) await writeOutput(options.report, await pageText(result), result.inputs);
    return result;
  } catch (error) {
    throw new UnsavedResultError(error as Error, result);
  }
}
