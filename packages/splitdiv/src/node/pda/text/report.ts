import { linesInChunks } from '@splitdiv/core/internal/util';
import { isByBudget } from '../command/points.js';
import type { PdaFindings, PdaSolution } from '../command/result.js';
import { closeTaxaLines } from './close-taxa.js';
import { oneLine, shown } from './format.js';
import { footerLines, headerLines } from './header.js';
import { setLines } from './members.js';
import { networkLines } from './on-network.js';
import { treeLines } from './on-tree.js';
import { webLines } from './on-web.js';
import { scoreLines, scoreTable } from './scores.js';
import { layoutOf, type Subject } from './subject.js';
import { optimalIf, remarks, setsOf, verdict } from './verdict.js';

const BODIES = { tree: treeLines, network: networkLines, web: webLines };

/** PDA ends a range of budgets, or of areas, at the first that keeps everything. */
function listedCount(results: readonly PdaSolution[], { dataset, flags }: Subject): number {
  const keepsAll = ({ status, diversity, totalDiversity }: PdaSolution): boolean =>
    status === 'optimal' && diversity === totalDiversity;
  const endsEarly = (dataset.kind === 'areas' || isByBudget(flags)) && !('-pp' in flags);
  return (endsEarly && results.findIndex(keepsAll) + 1) || results.length;
}

/** A food web's report lacks the line that scripts look for in the others, and has room for only one set. */
function ownLines(result: PdaSolution, subject: Subject): string[] {
  if (layoutOf(subject) !== 'web' || result.diversity === null) return remarks(result, subject);
  const sets = setsOf(result).length > 1 ? setLines(result, subject) : [];
  return [verdict(result, subject), ...sets, ...remarks(result, subject)];
}

/** Scripts cut PDA's tables out by line number, so every line is where PDA has it, and ours come after its last. */
function* reportLines(
  { results = [], sets, random }: PdaFindings,
  subject: Subject,
  started: number,
): Generator<string> {
  if (random) return yield* random.map(({ size, diversities }) => [size, ...diversities.map(shown)].join('  '));
  const layout = layoutOf(subject);
  const listed = results.slice(0, listedCount(results, subject));
  yield* headerLines(subject, optimalIf(listed));
  if (layout === 'network') yield* closeTaxaLines(subject);
  yield* sets ? scoreLines(sets, subject) : BODIES[layout](listed, subject);
  yield* footerLines(started);
  for (const result of listed) yield* ownLines(result, subject);
  for (const result of results.slice(listed.length)) yield verdict(result, subject);
}

/** The content of FILE.pda, or of FILE.randompd, in pieces. */
export const reportText = (...parts: Parameters<typeof reportLines>): Generator<string> =>
  linesInChunks(reportLines(...parts), oneLine);

/** The few lines for a terminal. */
export const headlines = ({ results = [], sets }: PdaFindings, subject: Subject): string[] =>
  sets
    ? scoreTable(sets, subject.flags).map((line) => line.trimEnd())
    : results.map((result) => verdict(result, subject));
