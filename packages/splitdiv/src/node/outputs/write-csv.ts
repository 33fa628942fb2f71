import { listOf } from '@splitdiv/readers/internal/options';
import { documentText } from '../../documents/json.js';
import type { OutputOptions } from '../../options/request.js';
import { csvText, withGuardWarnings, type CsvFile, type CsvOptions, type Rows } from '../../outputs/csv.js';
import { writeOutput, type ProtectedFiles } from '../files/write.js';

export const writeCsv = (file: CsvFile, options: CsvOptions, inputs: ProtectedFiles): Promise<void> =>
  writeOutput(file.path, csvText(file, options), inputs);

export const isCsv = (path: string): boolean => /\.csv$/i.test(path);

/** For a result that needs no data to be saved: `rows` go to the CSV files of `out`, and its JSON to the others. */
export function csvOrJson<Result extends { readonly warnings: readonly string[]; readonly inputs: ProtectedFiles }>(
  answer: Result,
  rows: Rows,
  options: Pick<OutputOptions, 'out' | 'csvGuard'>,
): { result: Result; write(): Promise<void> } {
  const paths = listOf(options.out);
  const tables = paths.filter(isCsv).map((path) => ({ path, rows }));
  const result = withGuardWarnings(answer, tables, options);
  const write = async (): Promise<void> => {
    for (const table of tables) await writeCsv(table, options, result.inputs);
    for (const path of paths.filter((one) => !isCsv(one))) await writeOutput(path, documentText(result), result.inputs);
  };
  return { result, write };
}
