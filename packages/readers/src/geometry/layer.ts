import type { InputLog } from '../files/input-log.js';
import type { StatedCrs } from './crs.js';
import type { AttributeType, Geography, Polygon } from './geography.js';
import { fitsDegrees, type Box } from './rings.js';

export interface Feature {
  /** Trimmed, and empty where there is no value or no plain one. */
  readonly properties: ReadonlyMap<string, string>;
  /** The values that `properties` does not give back, as an `Attribute` holds them. */
  readonly verbatim?: ReadonlyMap<string, string>;
  /** Closed rings, wound either way. */
  readonly polygons: readonly Polygon[];
  readonly point?: readonly [number, number];
  /** In place of `point`, when it has several. */
  readonly points?: readonly (readonly [number, number])[];
}

/** The content of a vector file, whatever its format. */
export interface Layer {
  readonly features: readonly Feature[];
  readonly stated?: StatedCrs;
  /** A property that is not listed is text. */
  readonly types?: ReadonlyMap<string, AttributeType>;
  /** The property with which the format numbers its rows. */
  readonly rowId?: string;
}

/** Settles whether coordinates are degrees, from what the file states and from their range. */
export function coordinateSystem(
  stated: StatedCrs | undefined,
  extent: Box,
  file: string,
  log: InputLog,
): Pick<Geography, 'lonLat' | 'crs' | 'geographic' | 'isAssumed'> {
  if (stated?.lonLat === false) return stated;
  const lonLat = fitsDegrees(extent);
  if (!lonLat) {
    log.warnings.push(
      `${file} names no projection, yet its coordinates are not longitude and latitude. They are used as they are.`,
    );
  } else if (!stated) {
    log.warnings.push(`${file} names no coordinate system. Its coordinates are taken as longitude and latitude.`);
  }
  return stated ? { ...stated, lonLat } : { lonLat, isAssumed: true };
}
