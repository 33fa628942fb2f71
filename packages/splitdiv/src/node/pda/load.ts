import { splitsFromTrees, type Tree } from '@splitdiv/core/internal/diversity';
import { isNexus, type WrittenTree } from '@splitdiv/core/internal/formats';
import { NameIndex } from '@splitdiv/core/internal/names';
import { InputError, listAt, listsOf } from '@splitdiv/core/internal/util';
import {
  emptyLog,
  listUnmatched,
  loadDiversity,
  LONGEST_BRANCH,
  readDataset,
  startReading,
  type Dataset,
  type Diversity,
  type Reading,
} from '@splitdiv/readers/internal/datasets';
import { planReading, type InputOptions } from '@splitdiv/readers/internal/options';
import { disk } from '../files/disk.js';
import type { Flags, PdaArguments } from './command/arguments.js';
import { checkNeedsNoAreas, hasGoal } from './command/check-flags.js';
import { layoutOf, type Subject, type Written } from './text/subject.js';

const looksRooted = ({ parent, stem }: WrittenTree): boolean =>
  stem !== undefined || parent.filter((node) => node === parent.length - 1).length === 2;

/** The length written after the root becomes a branch above it. */
function withStem(tree: WrittenTree): Tree {
  const { parent, length, taxon, stem } = tree;
  if (stem === undefined) return tree;
  if (stem > LONGEST_BRANCH) throw new InputError(`The root's branch length ${stem} is too large. Rescale the tree.`);
  return {
    parent: Int32Array.from([...parent.subarray(0, -1), parent.length, -1]),
    length: Float64Array.from([...length.subarray(0, -1), stem, 0]),
    taxon: Int32Array.from([...taxon, -1]),
  };
}

/** PDA takes the root from the shape of a Newick tree, and never from that of a NEXUS tree. */
function rootedAsInPda(diversity: Diversity, { file, flags }: PdaArguments, inNexus: boolean): Diversity {
  const first = diversity.trees.at(0);
  if (!first && flags['-root']) {
    throw new InputError('a split network has no root. Leave out -root, or name a taxon with -o.', { file });
  }
  if (!first || flags['-o'] !== undefined || !(flags['-root'] ?? (!inNexus && looksRooted(first)))) return diversity;
  const trees = diversity.trees.map(withStem);
  return { ...diversity, trees, rooted: true, splits: splitsFromTrees({ taxa: diversity.taxa, trees }, true) };
}

/** PDA adds up the trees of a file, where the other commands take their mean. */
function summed(diversity: Diversity): Diversity {
  const { taxa, rooted, trees: given } = diversity;
  if (given.length < 2) return diversity;
  const trees = given.map((tree) => ({ ...tree, length: tree.length.map((length) => length * given.length) }));
  return { ...diversity, trees, splits: splitsFromTrees({ taxa, trees }, rooted) };
}

async function rootTaxa({ taxa }: Diversity, name: string | undefined): Promise<number[]> {
  if (name === undefined) return [];
  const taxon = new NameIndex(taxa).find(name);
  if (taxon >= 0) return [taxon];
  throw new InputError(`-o ${await listUnmatched([name], taxa)} is not in the tree. Check its spelling.`);
}

function inEveryArea(dataset: Dataset, taxa: readonly number[]): Dataset {
  if (taxa.length === 0) return dataset;
  const lists = listsOf(dataset.units.map((_, area) => [...new Set([...listAt(dataset.holdings, area), ...taxa])]));
  return { ...dataset, holdings: { ...lists, values: new Float64Array(lists.items.length).fill(1) } };
}

/** PDA roots at a taxon by putting it in every set, which leaves the splits unrooted. */
function withFixedTaxa(dataset: Dataset, root: readonly number[], flags: Flags): Dataset {
  if (dataset.kind === 'taxa') return { ...dataset, included: [...new Set([...root, ...dataset.included])] };
  return inEveryArea(dataset, hasGoal(flags) ? root : [...root, ...dataset.requiredTaxa]);
}

function inputOptions({ file, flags }: PdaArguments, kind: 'taxa' | 'areas'): InputOptions {
  const shared = { tree: file, costs: flags['-u'], taxonWeights: flags['-e'] };
  if (kind === 'taxa') return { ...shared, foodWeb: flags['-eco'], include: flags['-if'] };
  const { '-ts': occurrences, '-bound': boundary, '-ia': include, '-if': requireTaxa } = flags;
  return { ...shared, occurrences, boundary, include, requireTaxa };
}

/** PDA stops on a name that it does not know, where the other commands warn. Only a food web may add taxa. */
async function checkAllMatched({ unmatched }: Reading, flags: Flags): Promise<void> {
  const mismatch = unmatched.find(({ file }) => file !== flags['-eco']);
  if (!mismatch) return;
  const { file, names, known } = mismatch;
  const list = await listUnmatched(names, known);
  throw new InputError(`nothing in the other inputs is named ${list}. Correct or remove each such name.`, { file });
}

/** Says how the trees were taken, where another reading would give other scores. */
function treeNotes(subject: Subject, hasRoot: boolean): string[] {
  const { dataset, flags, written } = subject;
  const isNetwork = layoutOf(subject) === 'network';
  const isAssumed = hasRoot && !('-root' in flags || '-o' in flags);
  return [
    isAssumed && written.isNexus && 'read as unrooted, as PDA reads every NEXUS tree. For rooted diversity, add -root.',
    isAssumed &&
      !written.isNexus &&
      (isNetwork
        ? 'read as rooted, since the root has two children or a length. PDA loses the root in this analysis, so its scores can be lower.'
        : 'read as rooted, as PDA does when the root has two children or a length.'),
    dataset.trees.length > 1 &&
      (written.isNexus || flags['-mult']
        ? `as in PDA, the scores are sums over its ${dataset.trees.length} trees.`
        : `the scores are means over its ${dataset.trees.length} trees. PDA ${isNetwork ? 'gives sums, as -mult does' : 'uses only the first'}.`),
  ].flatMap((note) => (note ? `${written.file}: ${note}` : []));
}

/** Reads the files of a PDA command, with PDA's meaning of a root. */
export async function loadPda(given: PdaArguments): Promise<{ subject: Subject; options: InputOptions }> {
  const { file, flags } = given;
  const log = emptyLog(disk);
  const source = await (await startReading({}, log)).text(file, 'tree');
  const { text } = source;
  const inNexus = isNexus(text.replace(/^(\s*\[[^\]]*\])+/, ''));
  const asWritten = (await loadDiversity(await startReading({ tree: source }, { ...log, inputs: [] }))) as Diversity;
  const rooted = rootedAsInPda(asWritten, given, inNexus);
  const diversity = inNexus || flags['-mult'] ? summed(rooted) : rooted;
  const forTaxa = (['-eco', '-min', '-dd'] as const).find((flag) => flag in flags);
  if (diversity.setsInFile && forTaxa)
    log.notes.push(`${file}: its sets are not used, since ${forTaxa} is about taxa.`);
  const kind = '-ts' in flags || (diversity.setsInFile && !forTaxa) ? 'areas' : 'taxa';
  if (kind === 'taxa') checkNeedsNoAreas(flags);
  const root = await rootTaxa(diversity, flags['-o']);
  const options = inputOptions(given, kind);
  const reading = await startReading(planReading(options), log);
  reading.prefersCountedSets = true;
  const asRead = await readDataset(kind, reading, {}, diversity);
  const dataset = withFixedTaxa(asRead, root, flags);
  await checkAllMatched(reading, flags);
  const hasTrees = diversity.trees.length > 0;
  const written: Written = {
    file,
    isNexus: inNexus,
    isCircular: !hasTrees && /\bcycle\s+\d/i.test(text),
    hasRootTaxon: diversity.rooted || (hasTrees && inNexus && !/\[&U\]/i.test(text)),
    taxonCount: diversity.taxa.length,
    holdings: asRead.holdings,
  };
  const notes = treeNotes({ dataset, flags, written }, hasTrees && looksRooted(asWritten.trees[0]));
  return { subject: { dataset: { ...dataset, notes: [...dataset.notes, ...notes] }, flags, written }, options };
}
