import {
  CladeTable,
  ONE_SIDED,
  splitsFromNetwork,
  type Network,
  type SplitSystem,
} from '@splitdiv/core/internal/diversity';
import type { TreeFile } from '@splitdiv/core/internal/formats';
import { counted, countTaxa, InputError, marksAt, upTo } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import { Taxa } from '../taxa/taxa.js';
import { LONGEST_BRANCH } from './trees.js';

/** The first network of a file, with weights that can be used. */
export function usableNetwork({ networks, trees }: TreeFile, file: string, reading: Reading): Network {
  const [{ taxa, splits }] = networks;
  const { unitLengths } = reading.options;
  if (splits.length === 0) throw new InputError('its SPLITS block is empty. Save the network again.', { file });
  if (!unitLengths && splits.some(({ weight }) => !(weight <= LONGEST_BRANCH))) {
    throw new InputError('its splits have no usable weights. Count every split as 1 with --unit-lengths.', { file });
  }
  const negative = unitLengths ? 0 : splits.filter(({ weight }) => weight < 0).length;
  if (negative > 0) reading.warn(`${file}: set ${counted(negative, 'negative split weight')} to zero.`);
  if (networks.length > 1) reading.warn(`${file} has ${networks.length} SPLITS blocks, and only the first was read.`);
  const passed = trees.length > 0 ? `, and not its ${counted(trees.length, 'tree')}` : '';
  reading[passed ? 'note' : 'detail'](
    `${file}: read a network of ${counted(splits.length, 'split')} on ${countTaxa(taxa.length)}${passed}.`,
  );
  return { taxa, splits: splits.map(({ weight, side }) => ({ weight: unitLengths ? 1 : Math.max(weight, 0), side })) };
}

/** The mean of networks on the same taxa. */
export function poolNetworks(networks: readonly Network[], reading: Reading): Network {
  const [{ taxa }] = networks;
  const index = new Taxa(taxa, reading, { synonymsFirst: false });
  const splits = networks.flatMap((network) => {
    const indices = index.findAll(network.taxa, '--tree');
    if (indices.includes(-1) || indices.length !== taxa.length || new Set(indices).size !== taxa.length) {
      throw new InputError('Split networks can be pooled only when they have the same taxa. Give one --tree file.');
    }
    return network.splits.map(({ weight, side }) => ({
      weight: weight / networks.length,
      side: Int32Array.from(side, (taxon) => indices[taxon]),
    }));
  });
  return { taxa, splits };
}

/** With an outgroup, a split is kept by any taxon on its far side. */
export function networkSplits(network: Network, outgroup: number | undefined): SplitSystem {
  if (outgroup === undefined) return splitsFromNetwork(network);
  const taxonCount = network.taxa.length;
  const table = new CladeTable(taxonCount);
  const far = network.splits.flatMap(({ weight, side }) => {
    const inside = marksAt(Array.from(side), taxonCount);
    const taxa = upTo(taxonCount).filter((taxon) => inside[taxon] !== inside[outgroup]);
    return taxa.length > 0 ? { weight, clade: table.union(taxa) } : [];
  });
  return {
    taxonCount,
    clades: table.toLists(),
    weight: Float64Array.from(far, ({ weight }) => weight),
    side: Int32Array.from(far, ({ clade }) => clade),
    universe: new Int32Array(far.length).fill(ONE_SIDED),
  };
}
