import { InputError } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import type { Image } from '../tiff/image.js';
import type { Band } from './bands.js';
import type { Tiff } from './open-tiff.js';

const OPAQUE = 255;

/** Whether a band holds nothing but 0 and 255, and some 255. */
async function isStencil({ height, bandCount, readRow }: Image, band: number): Promise<boolean> {
  let hasOpaque = false;
  for (let row = 0; row < height; row++) {
    const values = await readRow(row);
    for (let at = band; at < values.length; at += bandCount) {
      if (values[at] === OPAQUE) hasOpaque = true;
      else if (values[at] !== 0) return false;
    }
  }
  return hasOpaque;
}

/**
 * The band that says which cells have data and is no taxon, or -1. GDAL calls the last of any four bands of bytes
 * alpha, so that label alone does not settle it.
 */
export async function alphaBandOf(tiff: Tiff, bands: readonly Band[], file: string, log: InputLog): Promise<number> {
  const alpha = bands.findIndex(({ isAlpha, name }) => isAlpha && /^(alpha|mask|)$/i.test(name));
  if (alpha < 0 || bands.length === 1) return -1;
  const doubtful = bands.length === 4 && bands.every(({ name }) => name === '');
  if (doubtful && !(await isStencil(tiff, alpha))) return -1;
  const reading = `${file}: band ${alpha + 1} is an alpha band and no taxon; cells where it is 0 have no data.`;
  if (doubtful) log.warnings.push(`${reading} If it is a taxon, give it a description.`);
  else log.notes.push(reading);
  return alpha;
}

/** A mask has one band for all of the raster's, or one for each. */
export function checkMask(mask: Image, { width, height, bandCount }: Image, file: string): void {
  if (mask.width === width && mask.height === height && [1, bandCount].includes(mask.bandCount)) return;
  throw new InputError('this mask does not have the size of its raster. Make it again, or remove it.', { file });
}
