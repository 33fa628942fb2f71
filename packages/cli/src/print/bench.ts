import type { BenchResult } from 'splitdiv';
import { configurationOf, type BenchRow } from 'splitdiv/internal/options';
import { formatNumber, formatShare, paragraphs, section, table } from './text.js';

const HEADER = ['solver', 'mode', 'status', 'seconds', 'runs', 'MB', 'objective', 'bound', 'gap', 'proved by'];

const cellsOf = (row: BenchRow): string[] => [
  row.solver,
  row.mode,
  row.status,
  row.seconds.toFixed(2),
  ...[row.runs.length, row.peakMegabytes, row.objective, row.bound].map(formatNumber),
  formatShare(row.gap),
  row.provedBy ?? '-',
];

function totals(rows: readonly BenchRow[]): string[] {
  const cells = [...new Set(rows.map(configurationOf))].map((configuration) => {
    const own = rows.filter((row) => configurationOf(row) === configuration);
    const seconds = own.reduce((sum, row) => sum + row.seconds, 0);
    return [configuration, `${own.filter(({ solved }) => solved).length} of ${own.length}`, seconds.toFixed(2)];
  });
  return cells.length > 0 ? table([['configuration', 'solved', 'seconds'], ...cells]) : [];
}

export function benchLines({ rows, method }: BenchResult): string[] {
  const problems = [...new Set(rows.map(({ problem }) => problem))].map((name) =>
    section(name, table([HEADER, ...rows.filter(({ problem }) => problem === name).map(cellsOf)])),
  );
  return paragraphs(...problems, section('In all', totals(rows)), method);
}
