import { InputError } from '../util/errors.js';
import { NewickReader, type Remarks } from './newick.js';
import { readNexus, type TreeFile } from './nexus.js';
import { Scanner } from './scanner.js';
import { isTrace, readTrace } from './tree-trace.js';

export const isNexus = (text: string): boolean => /^\s*(#nexus|begin\s+\w+\s*;)/i.test(text.slice(0, 4096));

function readNewick(scanner: Scanner): TreeFile {
  const reader = new NewickReader(scanner);
  // Comment lines, and the count of trees with which PHYLIP starts.
  scanner.at = /^(\s*#.*\n)*(\s*\d+[ \t\d]*\r?\n)?/.exec(scanner.text.slice(0, 4096))?.[0].length ?? 0;
  while (scanner.peek() >= 0) {
    if (scanner.take(';')) continue;
    if (scanner.text[scanner.at] !== '(') {
      const advice = scanner.text[scanner.at] === '>' ? 'Pass FASTA as --alignment.' : 'Give Newick or NEXUS.';
      scanner.fail(`expected a tree, which starts with "(", but found ${scanner.nearby()}. ${advice}`);
    }
    reader.readTree();
  }
  const remarks: Remarks = { notes: [], warnings: [] };
  reader.remark(remarks);
  return { labels: reader.labels, trees: reader.trees, networks: [], sets: [], ...remarks };
}

/** Reads Newick, NEXUS or a trace, told by content. `file` names it in errors. */
export function parseTreeFile(text: string, file?: string): TreeFile {
  const scanner = new Scanner(text, file);
  scanner.peek();
  if (isNexus(text.slice(scanner.at))) return readNexus(scanner);
  if (text[scanner.at] === '(' || !isTrace(text)) return readNewick(scanner);
  const { newick, runs } = readTrace(text, file);
  const content = readNewick(new Scanner(newick, file));
  if (content.trees.length === runs.length) return { ...content, runs };
  throw new InputError('a cell of this table holds several trees. Put each tree on a line of its own.', { file });
}
