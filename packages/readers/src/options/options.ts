/** A path, or a file's content. */
export type Source = string | { readonly text: string; readonly name?: string };

export type Cell = string | number | boolean | null | undefined;

/** A table as a file, as one object a row, or as rows of cells. */
export type TableSource = Source | readonly Readonly<Record<string, Cell>>[] | readonly (readonly Cell[])[];

/** Names in a file, or the names themselves. */
export type NameSource = Source | readonly string[];

/** A number, or a percentage such as `'10%'`. */
export type Amount = number | string;

/** Why a standard leaves a record out, by the word with which `--keep-records` keeps it. */
export const DOUBTFUL_KINDS = {
  fossil: 'of fossils',
  captive: 'of living collections',
  escaped: 'of escapees',
  'possibly-extant': 'only possibly extant',
  extinct: 'extinct or possibly extinct',
  introduced: 'introduced',
  vagrant: 'vagrant',
  uncertain: 'of uncertain presence or origin',
} as const;

/** Where the data come from and how to read them. Each is also a flag: `foodWeb` is `--food-web`. */
export interface InputOptions {
  /** One tree, many trees or a split network; several files are pooled. */
  readonly tree?: Source | readonly Source[];
  /** Trees to skip at the start of each file: a count or a percentage. */
  readonly burnIn?: Amount;
  readonly rooted?: boolean;
  /** Roots each tree at this taxon. */
  readonly outgroup?: string;
  /** Gives every branch length 1. */
  readonly unitLengths?: boolean;
  /** A FASTA alignment, for segregating sites in place of a tree. */
  readonly alignment?: Source;
  /** A weight for each taxon, earned by keeping it, on top of the splits. */
  readonly taxonWeights?: TableSource;

  /** A chance of extinction or a Red List category for each taxon. The diversity is then the expected one. */
  readonly risk?: TableSource;
  /** What turns categories into chances. Default: `edge2`. */
  readonly riskScale?: 'edge2' | 'iucn50' | 'iucn100';
  /** The category or chance of DD, NE and unlisted taxa. Default: VU. */
  readonly riskDefault?: Amount;
  /** Values each branch by a curve on the share of its range that is held: `'capped:17%'`, `'power:0.25'`, `'arc:1'`. */
  readonly benefit?: string;
  /** The amounts are independent chances of occurrence. */
  readonly probabilities?: boolean;

  /** A table, point records or PDA's area sets; or range maps or rasters, as a file, a folder or several files. */
  readonly occurrences?: TableSource | readonly Source[];
  /** A range map's amount in an area is their overlap in km², and not 1. */
  readonly overlapArea?: boolean;
  /** The least amount that counts as presence. */
  readonly threshold?: number;
  /** The amount of a taxon that must be held for it to count: one for all, or a share of its total. */
  readonly minAmount?: Amount;
  /** The same for each taxon. */
  readonly minAmounts?: TableSource;
  /** `SIZE[:SHARE]`: a range up to this size needs this share, by default all of it. */
  readonly smallRange?: Amount;
  /** `SIZE[:SHARE]`: a range from this size up needs this share, by default 10%. Between the two it is log-linear. */
  readonly largeRange?: Amount;
  /** No minimum amount is below this, unless the whole range is. */
  readonly minAmountFloor?: number;
  /** No minimum amount is above this. */
  readonly minAmountCap?: number;
  /** A column of the areas. Each occurrence then has its area's size as its amount. */
  readonly areaSize?: string;
  /** A table, or for areas a raster. */
  readonly costs?: TableSource;
  /** More columns about the areas, such as groups and coordinates. The costs table is searched for them too. */
  readonly areaTable?: TableSource;
  readonly boundary?: TableSource;
  /** Planning units as GeoJSON, a shapefile, a GeoPackage, KML or GeoParquet. */
  readonly geometry?: Source;
  /** Makes the areas: cells of this width in degrees, or such as `'50km'` on an equal-area projection. */
  readonly grid?: Amount;
  /** Default: `squares`. */
  readonly gridShape?: 'squares' | 'hexagons';
  /** Polygons. The cells of `grid` that overlap them are the areas. */
  readonly studyArea?: Source;
  /** Names; or for areas, polygons or a raster. */
  readonly include?: NameSource;
  readonly exclude?: NameSource;
  /** The share of an area that such a map must cover to lock it. Default: half. */
  readonly lockCover?: Amount;
  /** Columns of the areas that hold 1 or TRUE for a lock. */
  readonly includeColumn?: string;
  readonly excludeColumn?: string;
  /** `COLUMN:AMOUNT`: limits on the sum of a column over the selection, as a number or a percentage of its total. */
  readonly atMost?: string | readonly string[];
  readonly atLeast?: string | readonly string[];
  /** The column that gives each area's region. */
  readonly regions?: string;
  /** `[REGION:]AMOUNT`: how much of every region, or of one, may or must be chosen. */
  readonly regionAtMost?: Amount | readonly Amount[];
  readonly regionAtLeast?: Amount | readonly Amount[];
  /** The column in which regions are measured. Default: their number of areas. */
  readonly regionSize?: string;

  /** One web, or one a season. A `season` column also makes seasons. */
  readonly foodWeb?: TableSource | readonly Source[];
  /** Each predator's own diet threshold. */
  readonly diets?: TableSource;
  /** The share of a diet that is credited whatever is chosen: one for all, or a table by predator. */
  readonly outsideFood?: Amount;
  readonly outsideFoods?: TableSource;
  /** Food that is always there and takes no place in the selection, such as detritus. */
  readonly freeFood?: NameSource;
  /** Dependency networks in which partners may live on each other. */
  readonly mutualism?: TableSource | readonly Source[];

  /** A table of taxon attributes, such as threat status. */
  readonly groups?: TableSource;
  /** Taxa that an area selection must keep. */
  readonly requireTaxa?: NameSource;

  /** Synonyms: each name in the first column is read as the one in the second. */
  readonly rename?: TableSource;
  /** Makes an unmatched name an error. */
  readonly strict?: boolean;
  readonly encoding?: string;
  readonly decimal?: '.' | ',';
  readonly sheet?: string;
  readonly areaColumn?: string;
  readonly taxonColumn?: string;
  readonly amountColumn?: string;
  readonly costColumn?: string;
  readonly groupColumn?: string;
  readonly riskColumn?: string;
  readonly predatorColumn?: string;
  readonly preyColumn?: string;
  readonly weightColumn?: string;
  /** Columns to leave out of every table that has them. */
  readonly ignoreColumn?: string | readonly string[];
  /** `COLUMN=VALUES` or `COLUMN!=VALUES`: the rows to read, in every table that has the column. */
  readonly where?: string | readonly string[];
  /** Kinds of record to keep that a record standard leaves out, such as `introduced`; or `all`. */
  readonly keepRecords?: string | readonly string[];
  /** The property of `geometry` that names each unit. */
  readonly idProperty?: string;
  /** What the rows of an occurrence matrix are, when the names do not tell. */
  readonly occurrenceRows?: 'areas' | 'taxa';
  /** What the rows of a food-web matrix are. */
  readonly webRows?: 'prey' | 'predators';
}
