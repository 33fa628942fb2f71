import type { BenchRow } from 'splitdiv/internal/options';
import { distinct, NOTHING, rough, rowWhere } from './markdown.js';

/** Two rows on one problem. */
export interface Pair {
  readonly problem: string;
  readonly ours?: BenchRow;
  readonly theirs?: BenchRow;
}

export const pairsOf = (rows: readonly BenchRow[], ours: Partial<BenchRow>, theirs: Partial<BenchRow>): Pair[] =>
  distinct(rows, 'problem').map((problem) => {
    return { problem, ours: rowWhere(rows, { problem, ...ours }), theirs: rowWhere(rows, { problem, ...theirs }) };
  });

/** A run that is stopped counts as its limit, however long it took to stop. */
const countedSeconds = ({ solved, seconds, timeLimit }: BenchRow): number =>
  solved ? seconds : Math.min(seconds, timeLimit);

function speedUp({ ours, theirs }: Pair): number | undefined {
  if (!ours || !theirs || ours.status === 'failed' || theirs.status === 'failed') return undefined;
  return countedSeconds(theirs) / countedSeconds(ours);
}

export function speedUpCell(pair: Pair): string {
  const ratio = speedUp(pair);
  if (ratio === undefined) return NOTHING;
  const [ours, theirs] = [pair.ours?.solved, pair.theirs?.solved];
  return `${ours === theirs ? '' : ours ? '>' : '<'}${rough(ratio)}×`;
}

/** The geometric mean over `counted`, then every loss among `pairs`. */
export function speedUpSummary(pairs: readonly Pair[], counted: readonly Pair[], which: string): string {
  const ratios = counted.flatMap((pair) => speedUp(pair) ?? []);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const named = (heading: string, test: (pair: Pair) => boolean): string[] => {
    const names = pairs.filter(test).map(({ problem }) => problem);
    return names.length > 0 ? [`${heading}: ${names.join(', ')}.`] : [];
  };
  return [
    ratios.length > 0
      ? `Geometric mean speed-up over the ${which} (${ratios.length}): **${rough(mean)}×**.`
      : `There are no ${which}.`,
    ...named('splitdiv is slower on', (pair) => (speedUp(pair) ?? 1) < 1),
    ...named('splitdiv has no proof on', ({ ours }) => ours?.solved === false),
    ...named('Not compared, as a run failed or is missing', (pair) => speedUp(pair) === undefined),
  ].join(' ');
}
