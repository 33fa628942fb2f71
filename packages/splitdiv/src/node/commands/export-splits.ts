import { bipartitionsOf, cladeCounts } from '@splitdiv/core/internal/diversity';
import { nexusSplits } from '@splitdiv/core/internal/formats';
import type { Provenance } from '@splitdiv/core/internal/result';
import { InputError, sumOf } from '@splitdiv/core/internal/util';
import { emptyLog, readDataset, startReading, type Dataset } from '@splitdiv/readers/internal/datasets';
import { planReading, type InputOptions } from '@splitdiv/readers/internal/options';
import { provenance } from '../../documents/provenance.js';
import { settingsOf } from '../../plan/record.js';
import { disk } from '../files/disk.js';
import { writeOutput } from '../files/write.js';
import { checkTaskOptions } from './check-inputs.js';

const TREE_OPTIONS = ['tree', 'burnIn', 'unitLengths', 'rename', 'encoding'] as const;

export interface SplitsOptions extends Pick<InputOptions, (typeof TREE_OPTIONS)[number]> {
  /** Where to save the network. */
  readonly out?: string;
}

export interface SplitsExport extends Provenance<'splitdiv-splits'> {
  readonly taxonCount: number;
  readonly splitCount: number;
  readonly totalDiversity: number;
  /** The network as a NEXUS file. */
  readonly nexus: string;
}

/** NEXUS lists every taxon on one side of each split, which is quadratic for a ladder. */
const MOST_LISTED_TAXA = 30e6;

function checkExpressible({ splits, taxa }: Dataset): void {
  const sizes = cladeCounts(splits, new Uint8Array(taxa.length).fill(1));
  const partial = splits.universe.filter((clade) => sizes[clade] !== taxa.length).length;
  if (partial > 0) {
    throw new InputError(
      `Some trees lack taxa, so ${partial} of the ${splits.weight.length} splits are partial, and a NEXUS network cannot ` +
        'express a partial split. Prune the trees to the taxa that they share, or pass them to --tree as they are: ' +
        'the other commands use partial splits.',
    );
  }
  if (sumOf(splits.side.map((clade) => sizes[clade])) > MOST_LISTED_TAXA) {
    throw new InputError(
      `The splits would list more than ${MOST_LISTED_TAXA} taxa in all, which is the limit. Use fewer trees or taxa.`,
    );
  }
}

/** The unrooted splits of some trees as a NEXUS network, each weighted by its mean length. */
export async function exportSplits(options: SplitsOptions): Promise<SplitsExport> {
  checkTaskOptions(options, 'splits, which writes the unrooted splits of trees', [...TREE_OPTIONS, 'out']);
  if (options.tree === undefined) throw new InputError('Name the trees with --tree.');
  if (Array.isArray(options.out)) throw new InputError('--out takes one file here.');
  const dataset = await readDataset('taxa', await startReading(planReading(options), emptyLog(disk)), {});
  checkExpressible(dataset);
  const splits = [...bipartitionsOf(dataset.splits)];
  const nexus = nexusSplits({ taxa: dataset.taxa, splits });
  if (options.out !== undefined) await writeOutput(options.out, nexus, dataset.inputs);
  return {
    ...provenance('splitdiv-splits', dataset, settingsOf(options)),
    taxonCount: dataset.taxa.length,
    splitCount: splits.length,
    totalDiversity: sumOf(dataset.splits.weight),
    nexus,
  };
}
