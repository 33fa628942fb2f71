import { CURVE_FORMS } from '@splitdiv/core/internal/benefit';
import { RISK_SCALES } from '@splitdiv/core/internal/diversity';
import { DOUBTFUL_KINDS, MINIMUM_OPTIONS, type InputOptions } from '@splitdiv/readers/internal/options';
import { NOT_MARXAN, SPATIAL, type OptionSpec, type OptionSpecs } from './spec.js';

const TAXA = ['taxa'] as const;
const AREAS = ['areas'] as const;
/** The inputs that may bring columns about the areas. */
const AREA_COLUMNS = ['costs', 'areaTable', 'geometry', 'occurrences'];

const column = (holds: string, needs: readonly string[], kinds?: OptionSpec['kinds']): OptionSpec => ({
  type: 'text',
  value: 'name',
  help: `the column that holds ${holds}`,
  needs,
  kinds,
});

const regional = (help: string): OptionSpec => ({
  type: 'amounts',
  value: '[region:]n|p%',
  help,
  kinds: SPATIAL,
  needs: ['regions'],
});

export const DATA_SPECS = {
  tree: { type: 'files', help: 'one tree, many trees or a split network (Newick or NEXUS); several files are pooled' },
  rooted: { type: 'switch', help: 'count the path to the root too', needs: ['tree'] },
  outgroup: { type: 'text', value: 'taxon', help: 'root each tree at this taxon', needs: ['tree'] },
  burnIn: { type: 'amount', value: 'n|p%', help: 'trees to skip at the start of each file', needs: ['tree'] },
  unitLengths: { type: 'switch', help: 'give every branch length 1', needs: ['tree'] },
  alignment: { type: 'file', help: 'a FASTA alignment: count segregating sites', conflicts: ['tree'] },
  taxonWeights: { type: 'table', help: 'a weight for each taxon, earned by keeping it' },
  benefit: {
    type: 'text',
    value: 'curve',
    help: `value each branch by the share of its range that is held: ${CURVE_FORMS.join(', ')}`,
    kinds: SPATIAL,
  },
  probabilities: { type: 'switch', help: 'the amounts are chances of occurrence', kinds: AREAS },
  risk: { type: 'table', help: "each taxon's Red List category or chance of extinction: count the expected diversity" },
  riskScale: {
    type: 'text',
    value: 'name',
    help: 'what turns categories into chances (default: edge2)',
    choices: Object.keys(RISK_SCALES),
    needs: ['risk'],
  },
  riskDefault: {
    type: 'amount',
    value: 'category|p',
    help: 'the risk of DD, NE and unlisted taxa (default: VU)',
    needs: ['risk'],
  },
  occurrences: {
    type: 'tables',
    help: 'which taxa live where: a table or point records; or range maps or rasters, also as a folder',
    kinds: AREAS,
  },
  overlapArea: {
    type: 'switch',
    help: "a range map's amount in an area is their overlap in km2",
    kinds: AREAS,
    needs: ['occurrences'],
  },
  threshold: { type: 'number', value: 'amount', help: 'the least amount that counts as presence', kinds: AREAS },
  minAmount: { type: 'amount', value: 'n|p%', help: 'how much of a taxon must be held for it to count', kinds: AREAS },
  minAmounts: { type: 'table', help: 'the same for each taxon', kinds: AREAS },
  smallRange: {
    type: 'amount',
    value: 'size[:p%]',
    help: 'a range up to this size needs this share held (default: 100%)',
    kinds: AREAS,
  },
  largeRange: {
    type: 'amount',
    value: 'size[:p%]',
    help: 'a range from this size up needs this share (default: 10%); between the two it is log-linear',
    kinds: AREAS,
  },
  minAmountFloor: {
    type: 'number',
    value: 'n',
    help: 'no minimum amount is below this, or the whole range',
    kinds: AREAS,
  },
  minAmountCap: {
    type: 'number',
    value: 'n',
    help: 'no minimum amount is above this',
    kinds: AREAS,
    needs: MINIMUM_OPTIONS,
  },
  areaSize: {
    type: 'text',
    value: 'column',
    help: "measure ranges and minimum amounts in this column, such as each area's km2",
    kinds: AREAS,
    needs: MINIMUM_OPTIONS,
  },
  costs: { type: 'table', help: 'the cost of each, as a table or for areas a raster (default: 1)', kinds: NOT_MARXAN },
  areaTable: { type: 'table', help: 'more columns about the areas, such as groups and coordinates', kinds: SPATIAL },
  boundary: { type: 'table', help: 'shared borders and perimeters', kinds: AREAS },
  geometry: { type: 'file', help: 'the areas as GeoJSON, shapefile, GeoPackage, KML or GeoParquet', kinds: SPATIAL },
  grid: {
    type: 'amount',
    value: 'width',
    help: 'make the areas: cells of this width in degrees, or such as 50km on an equal-area projection',
    kinds: AREAS,
    conflicts: ['geometry'],
  },
  gridShape: {
    type: 'text',
    value: 'shape',
    help: 'the shape of those cells (default: squares)',
    choices: ['squares', 'hexagons'],
    kinds: AREAS,
    needs: ['grid'],
  },
  studyArea: {
    type: 'file',
    help: 'polygons: the cells that overlap them are the areas',
    kinds: AREAS,
    needs: ['grid'],
  },
  include: { type: 'names', help: 'names that must be chosen; for areas, also polygons or a raster' },
  exclude: { type: 'names', help: 'the same for those that may not be chosen' },
  lockCover: {
    type: 'amount',
    value: 'p%',
    help: 'how much of an area such a map must cover to lock it (default: 50%)',
    kinds: AREAS,
    needs: ['include', 'exclude'],
  },
  includeColumn: column('1 or TRUE for each area that must be chosen', AREA_COLUMNS, AREAS),
  excludeColumn: column('1 or TRUE for each area that may not be chosen', AREA_COLUMNS, AREAS),
  atMost: { type: 'texts', value: 'column:n|p%', help: 'the most that a column may add up to in the selection' },
  atLeast: { type: 'texts', value: 'column:n|p%', help: 'the least that it must add up to' },
  regions: {
    type: 'text',
    value: 'column',
    help: "the column that gives each area's region",
    kinds: SPATIAL,
    needs: ['regionAtMost', 'regionAtLeast'],
  },
  regionAtMost: regional('the most of every region, or of one, that may be chosen'),
  regionAtLeast: regional('the least of it that must be chosen'),
  regionSize: {
    type: 'text',
    value: 'column',
    help: 'measure regions in this column (default: count their areas)',
    kinds: SPATIAL,
    needs: ['regions'],
  },
  foodWeb: { type: 'tables', help: 'who eats whom; one file, or one a season', kinds: TAXA },
  diets: { type: 'table', help: "each predator's own diet threshold", kinds: TAXA, needs: ['foodWeb'] },
  outsideFood: {
    type: 'amount',
    value: 'p%',
    help: 'the share of each diet credited whatever is chosen',
    kinds: TAXA,
    needs: ['foodWeb'],
  },
  outsideFoods: { type: 'table', help: 'the same for each predator', kinds: TAXA, needs: ['foodWeb'] },
  freeFood: {
    type: 'names',
    help: 'food that is always there and takes no place, such as detritus',
    kinds: TAXA,
    needs: ['foodWeb'],
  },
  mutualism: { type: 'tables', help: 'networks of partners that depend on each other', kinds: TAXA },
  groups: { type: 'table', help: 'a group for each taxon, such as its threat status' },
  requireTaxa: { type: 'names', help: 'taxa that the chosen areas must keep', kinds: SPATIAL },
} satisfies Partial<OptionSpecs<InputOptions>>;

export const READING_SPECS: OptionSpecs<Omit<InputOptions, keyof typeof DATA_SPECS>> = {
  rename: { type: 'table', help: 'synonyms: read each name in the first column as the one in the second' },
  strict: { type: 'switch', help: 'make an unmatched name an error' },
  encoding: {
    type: 'text',
    value: 'name',
    help: 'the encoding of text files that are not Unicode (default: windows-1252)',
  },
  decimal: { type: 'text', value: 'mark', help: 'the decimal mark in numbers such as 1,234', choices: ['.', ','] },
  sheet: { type: 'text', value: 'name', help: 'the sheet to read in workbooks' },
  areaColumn: column('area names', ['occurrences', 'areaTable'], SPATIAL),
  taxonColumn: { type: 'text', value: 'name', help: 'the column that holds taxon names' },
  amountColumn: column('amounts', ['occurrences'], AREAS),
  costColumn: column('costs', AREA_COLUMNS, NOT_MARXAN),
  groupColumn: column('groups', ['groups']),
  riskColumn: column('risks', ['risk']),
  predatorColumn: column('predators', ['foodWeb', 'mutualism'], TAXA),
  preyColumn: column('prey', ['foodWeb', 'mutualism'], TAXA),
  weightColumn: column('weights', ['foodWeb', 'mutualism', 'taxonWeights']),
  ignoreColumn: { type: 'texts', value: 'name', help: 'leave this column out of every table that has it' },
  where: {
    type: 'texts',
    value: 'column=values',
    help: 'read only the rows with one of these values (with !=, none), in every table that has the column',
  },
  keepRecords: {
    type: 'texts',
    value: 'kind',
    help: `keep records that a standard leaves out: ${Object.keys(DOUBTFUL_KINDS).join(', ')} or all`,
    kinds: AREAS,
    needs: ['occurrences'],
  },
  idProperty: {
    type: 'text',
    value: 'name',
    help: 'the property of --geometry that names each area',
    kinds: SPATIAL,
    needs: ['geometry'],
  },
  occurrenceRows: {
    type: 'text',
    value: 'what',
    help: 'what the rows of an occurrence matrix are',
    choices: ['areas', 'taxa'],
    kinds: AREAS,
  },
  webRows: {
    type: 'text',
    value: 'what',
    help: 'what the rows of a food-web matrix are',
    choices: ['prey', 'predators'],
    kinds: TAXA,
    needs: ['foodWeb', 'mutualism'],
  },
};

export const INPUT_SPECS: Readonly<Record<string, OptionSpec>> = { ...DATA_SPECS, ...READING_SPECS };
