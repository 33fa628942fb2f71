export { labelDifference } from '../names/binomial-index.js';
export { nameKey } from '../names/key.js';
export { NameIndex } from '../names/name-index.js';
export { currentCategory, redListCode } from '../names/red-list.js';
export { parseScientificName, withoutMarks } from '../names/scientific-name.js';
export { Synonyms } from '../names/synonyms.js';
export { TaxonIndex } from '../names/taxon-index.js';
