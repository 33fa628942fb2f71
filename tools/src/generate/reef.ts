import { seededRandom, upTo } from '@splitdiv/core/internal/util';
import {
  newick,
  newickLines,
  perturbTree,
  randomTree,
  randomWeb,
  shuffled,
  webLines,
} from 'splitdiv/internal/simulate';
import { taxonCostLines } from 'splitdiv/internal/simulate/datasets';
import type { Files } from 'splitdiv/internal/simulate/write';

const TAXA = 242;
/** The share of the taxa that each gene was not sequenced for. */
const GENE_GAPS = [0.05, 0.1, 0.2, 0.25, 0.35, 0.45];

/** A food web of the size of the reef study by Chernomor et al. (2015). */
export function reef(seed = 2): Files {
  const random = seededRandom(seed);
  const tree = randomTree(random, TAXA);
  const geneTrees = GENE_GAPS.map((gaps) => {
    const missing = new Set(shuffled(random, upTo(TAXA)).slice(0, Math.round(gaps * TAXA)));
    return newick(perturbTree(random, tree, 0.4), { missing });
  });
  return {
    'tree.nwk': newickLines([tree]),
    'gene-trees.nwk': geneTrees,
    'foodweb.csv': webLines(randomWeb(random, tree)),
    'costs.csv': taxonCostLines(random, tree),
  };
}
