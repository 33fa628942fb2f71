import type { WeightedLists } from '@splitdiv/core/internal/util';

/** [x, y] points, the last equal to the first. */
export type Ring = readonly (readonly number[])[];

/** Rings of [x, y] points: the outline, anticlockwise, then any holes, clockwise. */
export type Polygon = readonly Ring[];

/** A coordinate reference system. */
export interface Crs {
  /** For messages, such as `EPSG:3310`. */
  readonly label: string;
  /** What proj4 needs to convert it; absent when it cannot be converted. */
  readonly definition?: string;
  /** As the file gave it, if it did. */
  readonly wkt?: string;
  /** The numbers among a GeoTIFF's keys, which tell apart the projections that have no code, definition or WKT. */
  readonly keys?: string;
}

/** Pixel corner (column, row) lies at x = t0 + column·t1 + row·t2, y = t3 + column·t4 + row·t5. */
export type PixelTransform = readonly [number, number, number, number, number, number];

/** The TIFF tags that place an image on the Earth, by tag number. */
export type GeoTags = Readonly<Record<number, readonly number[] | string>>;

export interface RasterGrid {
  readonly width: number;
  readonly height: number;
  readonly transform: PixelTransform;
  /** As they were read, so that an output has the very same grid and CRS. */
  readonly tags: GeoTags;
}

export type AttributeType = 'integer' | 'real' | 'boolean' | 'date' | 'datetime' | 'text' | 'json';

/** A column of a vector layer. */
export interface Attribute {
  readonly name: string;
  readonly type: AttributeType;
  /** By unit. Numbers and truth values are spelled as in JSON, and dates as in ISO 8601. */
  readonly values: readonly (string | null)[];
}

/** Where the units lie. */
export interface Geography {
  /** Whether x and y are longitude and latitude. */
  readonly lonLat: boolean;
  /** Whether `lonLat` rests only on the range of the coordinates. */
  readonly isAssumed?: boolean;
  /** By unit; empty for a unit with no shape. */
  readonly shapes?: readonly (readonly Polygon[])[];
  /** By unit, when only coordinates are known. */
  readonly points?: readonly (readonly [number, number] | undefined)[];
  /** The projection, when `lonLat` is false and the file names one. */
  readonly crs?: Crs;
  /** The system, when `lonLat` is true and the file names another than WGS 84. It is only passed on to outputs. */
  readonly geographic?: Crs;
  /** All that the units' own layer says of them, for vector outputs. */
  readonly attributes?: readonly Attribute[];
  /** Present when the units are the cells of a raster. */
  readonly raster?: RasterGrid;
}

export interface PlanningUnits {
  readonly names: string[];
  readonly geography: Geography;
  /** The features' other properties, as text by unit. */
  readonly columns: Map<string, string[]>;
}

/** Units and the taxa that they hold, with positive amounts. */
export interface MappedOccurrences {
  readonly units: PlanningUnits;
  readonly taxa: string[];
  readonly holdings: WeightedLists;
}

/** The same geography for another list of units: unit i was unit `sources[i]`, or is new if that is -1. */
export function geographyOf(geography: Geography, sources: ArrayLike<number>): Geography {
  const { shapes, points, attributes } = geography;
  return {
    ...geography,
    shapes: shapes && Array.from(sources, (source) => shapes[source] ?? []),
    points: points && Array.from(sources, (source) => points[source]),
    attributes: attributes?.map(({ values, ...column }) => ({
      ...column,
      values: Array.from(sources, (source) => values[source] ?? null),
    })),
  };
}
