import { splitsFromNetwork } from '../diversity/from-network.js';
import { splitsFromTrees } from '../diversity/from-trees.js';
import { diversityOf } from '../diversity/score.js';
import { fullSupport } from '../diversity/supports.js';
import { parseTreeFile } from '../formats/tree-file.js';
import { InputError } from '../util/errors.js';
import { marksAt } from '../util/indices.js';

/** The diversity that a tree, a set of trees or a split network gives to any set of its taxa. */
export interface Diversity {
  readonly taxa: readonly string[];
  readonly total: number;
  /** Doubts about the text that could change the values. */
  readonly warnings: readonly string[];
  /** Names are spelt as in `taxa`. */
  of(names: Iterable<string>): number;
}

export interface DiversityOptions {
  readonly rooted?: boolean;
  /** Names the text in errors. */
  readonly file?: string;
}

/** Reads Newick or NEXUS text. It mends nothing: a missing or negative length is an error. */
export function readDiversity(text: string, { rooted = false, file }: DiversityOptions = {}): Diversity {
  const { taxa, splits, warnings } = readSplits(text, rooted, file);
  const indices = new Map(taxa.map((name, taxon) => [name, taxon]));
  const indexOf = (name: string): number => {
    const taxon = indices.get(name);
    if (taxon !== undefined) return taxon;
    throw new InputError(`There is no taxon named ${JSON.stringify(name)}. Spell it as in \`taxa\`.`, { file });
  };
  const of = (names: Iterable<string>): number => diversityOf(splits, marksAt(Array.from(names, indexOf), taxa.length));
  return { taxa, total: of(taxa), warnings, of };
}

export function readSplits(text: string, rooted: boolean, file?: string) {
  const { labels, trees, networks, sets, warnings } = parseTreeFile(text, file);
  const network = networks.at(0);
  const refuse = (cause: string): InputError => new InputError(cause, { file });
  if (!network && trees.length === 0) throw refuse('There is no tree and no split network. Give Newick or NEXUS.');
  if (networks.length > 1) throw refuse('There are several split networks. Give one.');
  if (network && rooted) throw refuse('A split network has no root. Leave out `rooted`.');
  const weights = network ? [network.splits.map(({ weight }) => weight)] : trees.map(({ length }) => length);
  if (!weights.every((some) => some.every((weight) => weight >= 0))) {
    throw refuse('A branch length or split weight is missing or negative. Give each one a value of 0 or more.');
  }
  if (network && fullSupport(network) !== undefined) warnings.push('the weights look like supports, not lengths.');

  const taxa = network?.taxa ?? labels;
  const splits = network ? splitsFromNetwork(network) : splitsFromTrees({ taxa, trees }, rooted);
  return { taxa, splits, trees: network ? [] : trees, warnings, unused: { sets, trees: network ? trees : [] } };
}
