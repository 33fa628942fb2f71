export { parseFasta } from '../formats/fasta.js';
export type { WrittenTree } from '../formats/newick.js';
export { namedMembers, parseCountedSets, type TaxonSet } from '../formats/taxon-sets.js';
export { isNexus, parseTreeFile, type TreeFile } from '../formats/tree-file.js';
export { nexusName, nexusSplits } from '../formats/write-splits.js';
