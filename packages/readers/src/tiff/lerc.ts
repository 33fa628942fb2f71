import { decode, getBlobInfo, load } from 'lerc';
import type { Layout } from './layout.js';
import { samplesType, typeWithNaN, type Samples } from './samples.js';

const OPAQUE = 255;

/** The values in `rows` rows of a LERC block. Its mask gives NaN, and is the last band if that is alpha and left out. */
export async function decodeLerc(block: Uint8Array, layout: Layout, rows: number): Promise<Samples> {
  const { blockWidth, blockHeight, blockBands, littleEndian, bits } = layout;
  if (!littleEndian && bits > 8) throw new Error('it is big-endian and uses LERC');
  await load();
  const { width, height, depthCount, bandCount } = getBlobInfo(block);
  const stored = depthCount * bandCount;
  const fits = stored === blockBands || (stored === blockBands - 1 && layout.alphaBands.includes(stored));
  if (!fits || width !== blockWidth || height < rows || height > blockHeight) throw new RangeError('Wrong size.');

  const { pixels, mask, bandMasks, validPixelCount, noDataValues } = decode(block, { returnInterleaved: true });
  const hasGaps = validPixelCount < width * height || bandMasks || noDataValues;
  const values = new (hasGaps ? typeWithNaN(layout) : samplesType(layout))(rows * width * blockBands);
  pixels.forEach((plane, band) => {
    const valid = bandCount > 1 ? (bandMasks?.[band] ?? mask) : mask;
    for (let pixel = 0; pixel < rows * width; pixel++) {
      const hasData = valid ? valid[pixel] !== 0 : validPixelCount > 0;
      for (let at = 0; at < depthCount; at++) {
        const value = plane[pixel * depthCount + at];
        values[pixel * blockBands + band * depthCount + at] = hasData && value !== noDataValues?.[band] ? value : NaN;
      }
      if (stored < blockBands) values[pixel * blockBands + stored] = hasData ? OPAQUE : 0;
    }
  });
  return values;
}
