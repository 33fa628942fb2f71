import { decode, getBlobInfo, load } from 'lerc';
import { FORMAT, type Layout } from './layout.js';
import { samplesType, type Samples } from './samples.js';

const OPAQUE = 255;

/**
 * The values in `rows` rows of a LERC block. Its mask stands for NaN among floats, for the last band if that is
 * alpha and was left out, and else for `noData`.
 */
export async function decodeLerc(block: Uint8Array, layout: Layout, rows: number, noData: number): Promise<Samples> {
  const { blockWidth, blockHeight, depth, format, littleEndian, bits } = layout;
  if (!littleEndian && bits > 8) throw new Error('it is big-endian and uses LERC');
  await load();
  const { width, height, depthCount, bandCount } = getBlobInfo(block);
  const stored = depthCount * bandCount;
  const fits = stored === depth || (stored === depth - 1 && layout.alphaBands.includes(stored));
  if (!fits || width !== blockWidth || height < rows || height > blockHeight) throw new RangeError('Wrong size.');

  const { pixels, mask, bandMasks, validPixelCount, noDataValues } = decode(block, { returnInterleaved: true });
  const values = new (samplesType(layout))(rows * width * depth);
  const missing = format === FORMAT.float ? NaN : noData;
  pixels.forEach((plane, band) => {
    const valid = bandCount > 1 ? (bandMasks?.[band] ?? mask) : mask;
    for (let pixel = 0; pixel < rows * width; pixel++) {
      const hasData = valid ? valid[pixel] !== 0 : validPixelCount > 0;
      for (let at = 0; at < depthCount; at++) {
        const value = plane[pixel * depthCount + at];
        values[pixel * depth + band * depthCount + at] = hasData && value !== noDataValues?.[band] ? value : missing;
      }
      if (stored < depth) values[pixel * depth + stored] = hasData ? OPAQUE : 0;
    }
  });
  return values;
}
