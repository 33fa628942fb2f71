import { quoted } from '../util/words.js';
import { NewickReader, type Remarks, type WrittenTree } from './newick.js';
import { eachEntry, readBlock, readTitle } from './nexus-commands.js';
import { readSplitsBlock, type WrittenNetwork } from './nexus-splits.js';
import { TaxaBlocks } from './nexus-taxa.js';
import { Workflow } from './nexus-workflow.js';
import type { Scanner } from './scanner.js';
import { readTaxset, type TaxonSet } from './taxon-sets.js';

/** What a Newick file, a NEXUS file or a trace holds. */
export interface TreeFile extends Remarks {
  /** The names on the tips of `trees`. */
  readonly labels: readonly string[];
  readonly trees: readonly WrittenTree[];
  /** For each tree, the run that sampled it, from 0. Absent where the file does not tell runs apart. */
  readonly runs?: readonly number[];
  readonly networks: readonly WrittenNetwork[];
  readonly sets: readonly TaxonSet[];
  /** The labels of the TAXA block to which numbers in `sets` refer, or else of the last. */
  readonly taxa?: readonly string[];
}

interface TreesBlock {
  readonly title: string;
  readonly count: number;
}

function readTranslation(scanner: Scanner, table: Map<string, string>): void {
  eachEntry(scanner, ([key, ...words]) => {
    if (words.length === 0 || table.has(key) || (words.length > 2 && Number(words[1]) === Number(key) + 1)) {
      scanner.fail(`TRANSLATE needs exactly one name for ${quoted(key)}. Check its commas and numbers.`);
    }
    table.set(key, words.join(' '));
  });
}

/** A tip is a key of TRANSLATE, a name, or the number of a taxon in the TAXA block. */
function translator(scanner: Scanner, table: Map<string, string>, taxa: readonly string[]): (label: string) => string {
  const names = new Set([...taxa, ...table.values()]);
  return (label) => {
    const translated = table.get(label);
    if (translated !== undefined) return translated;
    if (names.size === 0 || names.has(label) || !/^\d+$/.test(label)) return label;
    return taxa[Number(label) - 1] ?? scanner.fail(`no taxon has the number ${label}. Add it to TRANSLATE.`);
  };
}

function readTreesBlock(scanner: Scanner, reader: NewickReader, taxa: TaxaBlocks): TreesBlock {
  const table = new Map<string, string>();
  const before = reader.trees.length;
  let title = '';
  let translate: ((label: string) => string) | undefined;
  const readTree = (): void => {
    while (!scanner.take('=')) {
      if ((scanner.token() ?? ';') === ';') scanner.fail('expected TREE name = (…); here. Add the "=" and the tree.');
    }
    reader.readTree((translate ??= translator(scanner, table, taxa.current ?? [])));
  };
  readBlock(scanner, {
    title: () => void (title = readTitle(scanner)),
    link: taxa.readLink,
    translate: () => readTranslation(scanner, table),
    tree: readTree,
    utree: readTree,
  });
  return { title, count: reader.trees.length - before };
}

/** Blocks that no title tells apart are files joined end to end. Those with titles may be rival analyses. */
function remarkOnPooling(blocks: readonly TreesBlock[], { notes, warnings }: Remarks): void {
  const titles = [...new Set(blocks.map(({ title }) => title))];
  const pooled = `pooled the trees of ${blocks.length} TREES blocks`;
  if (titles.length > 1) {
    const names = titles.filter(Boolean).slice(0, 5).map(quoted).join(', ');
    warnings.push(`${pooled}, such as ${names}. If they are not samples of one analysis, keep only the block to use.`);
  } else if (blocks.length > 1) notes.push(`${pooled}.`);
}

/** Blocks that all hold several trees are the samples of as many runs. */
const runsOf = (blocks: readonly TreesBlock[]): number[] | undefined =>
  blocks.length > 1 && blocks.every(({ count }) => count > 1)
    ? blocks.flatMap(({ count }, run) => new Array<number>(count).fill(run))
    : undefined;

/** Reads the TAXA, TREES, SPLITS and SETS blocks, and passes over the rest. */
export function readNexus(scanner: Scanner): TreeFile {
  const reader = new NewickReader(scanner);
  const taxa = new TaxaBlocks(scanner);
  const workflow = new Workflow(scanner, taxa);
  const treeBlocks: TreesBlock[] = [];
  const networks: WrittenNetwork[] = [];
  const sets: TaxonSet[] = [];
  let taxaOfSets: readonly string[] | undefined;
  const readSets = (): void => {
    readBlock(scanner, { link: taxa.readLink, taxset: () => void sets.push(readTaxset(scanner)) });
    taxaOfSets = taxa.current;
  };
  const blocks = new Map<string, () => void>([
    ['splits', () => networks.push(readSplitsBlock(scanner, () => taxa.current, taxa.readLink))],
    ['trees', () => treeBlocks.push(readTreesBlock(scanner, reader, taxa))],
    ['sets', readSets],
  ]);
  let isWorkflow = false;
  for (let word = scanner.token(); word !== undefined; word = scanner.token()) {
    if (/^(tree|utree|taxset)$/i.test(word)) scanner.fail(`${word} stands outside a block. Check BEGIN and END.`);
    if (word.toLowerCase() !== 'begin') continue;
    const kind = (scanner.token() ?? '').toLowerCase().replace(/^st_/, '');
    const read = blocks.get(kind);
    isWorkflow ||= /^splitstree\d$/.test(kind) || taxa.titled('Input Taxa') !== undefined;
    if (kind === 'taxa') taxa.read();
    else if (!read) readBlock(scanner);
    else if (isWorkflow) workflow.defer(kind);
    else taxa.within(taxa.current, read);
  }

  const remarks: Remarks = { notes: [], warnings: [] };
  // A network outranks trees, so which trees were read is then of no interest.
  const aboutTrees = (): Remarks => (networks.length > 0 ? { notes: [], warnings: [] } : remarks);
  for (const [kind, read] of blocks) workflow.readOne(kind, read, kind === 'trees' ? aboutTrees() : remarks);
  const filled = treeBlocks.filter(({ count }) => count > 0);
  remarkOnPooling(filled, aboutTrees());
  reader.remark(aboutTrees());
  const { labels, trees } = reader;
  return { labels, trees, runs: runsOf(filled), networks, sets, taxa: taxaOfSets ?? taxa.current, ...remarks };
}
