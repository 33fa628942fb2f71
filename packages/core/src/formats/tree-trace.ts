import { InputError } from '../util/errors.js';
import { quoted } from '../util/words.js';

/** The trees of a table such as a RevBayes trace. */
export interface Trace {
  /** Each tree on the line that it had in the table. */
  readonly newick: string;
  /** For each tree, the run that sampled it. */
  readonly runs: readonly number[];
}

const TREE_CELL = /^"?\s*(\[[^\]]*\]\s*)?\(/;
const holdsTree = (cells?: readonly string[]): boolean => cells?.some((cell) => TREE_CELL.test(cell)) ?? false;

/** Comment lines and empty lines have no cells. */
const cellsOf = (line: string): string[] | undefined =>
  /^\s*(#|$)/.test(line) ? undefined : line.split('\t').map((cell) => cell.trim());

/** Whether the text is a tab-separated table with a tree in its first row, or in the row below a header. */
export function isTrace(text: string): boolean {
  const [first = [], second] = text.split('\n', 100).map(cellsOf).filter(Boolean);
  const filled = first.filter(Boolean);
  if (filled.length < 2 || TREE_CELL.test(filled[0])) return false;
  return holdsTree(first) || (/[a-z]/i.test(filled[0]) && holdsTree(second));
}

export function readTrace(text: string, file?: string): Trace {
  const rows = text.split('\n').map(cellsOf);
  const [first, sample = []] = [rows.find(Boolean), rows.find(holdsTree)];
  const header = holdsTree(first) ? undefined : first;
  const [column, ...others] = sample.flatMap((cell, at) => (TREE_CELL.test(cell) ? at : []));
  if (others.length > 0) {
    const names = [column, ...others].slice(0, 5).map((at) => (header?.[at] ? quoted(header[at]) : at + 1));
    const cause = `${others.length + 1} columns hold trees, such as ${names.join(', ')}.`;
    throw new InputError(`${cause} Keep the one to use, as with: cut -f 1,${column + 1}`, { file });
  }

  const replicate = header?.findIndex((name) => /^"?replicate_id"?$/i.test(name)) ?? -1;
  const numbers = new Map<string, number>();
  const runs: number[] = [];
  let headers = 0;
  const lines = rows.map((cells, at) => {
    if (!cells) return '';
    // Traces that were joined end to end repeat their header.
    if (header?.every((name, place) => name === (cells[place] ?? ''))) return (headers++, '');
    if (!TREE_CELL.test(cells[column] ?? '')) {
      const cause = `column ${column + 1} holds no tree here. If the run was cut short, remove this line.`;
      throw new InputError(cause, { file, line: at + 1 });
    }
    const run = `${headers} ${cells[replicate] ?? ''}`;
    if (!numbers.has(run)) numbers.set(run, numbers.size);
    runs.push(numbers.get(run) ?? 0);
    return `${cells[column].replace(/^"(.*)"$/, '$1')};`;
  });
  return { newick: lines.join('\n'), runs };
}
