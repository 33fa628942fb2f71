export { parseFasta } from '../formats/fasta.js';
export type { WrittenTree } from '../formats/newick.js';
export type { TreeFile } from '../formats/nexus.js';
export { namedMembers, parseCountedSets, type TaxonSet } from '../formats/taxon-sets.js';
export { isNexus, parseTreeFile } from '../formats/tree-file.js';
export { nexusName, nexusSplits } from '../formats/write-splits.js';
