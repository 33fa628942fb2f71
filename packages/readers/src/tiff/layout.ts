import type { GeoTIFFImage } from 'geotiff';

export const FORMAT = { unsigned: 1, signed: 2, float: 3 } as const;

/** How an image's values lie in its blocks, which are strips or tiles. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly bandCount: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** How many bands one block holds: all, pixel by pixel, or one. */
  readonly blockBands: number;
  /** Each row of a block starts on a new byte. */
  readonly rowBytes: number;
  readonly bits: number;
  readonly format: number;
  readonly littleEndian: boolean;
  readonly compression: number;
  readonly predictor: number;
  /** What a LERC block was packed with afterwards: 0 for nothing, 1 for Deflate, 2 for Zstandard. */
  readonly lercPacking: number;
  /** The bands that the file calls alpha. */
  readonly alphaBands: readonly number[];
  readonly offsets: readonly number[];
  /** 0 for a block that a sparse file leaves out. */
  readonly sizes: readonly number[];
}

type Tag = Parameters<GeoTIFFImage['fileDirectory']['loadValue']>[0];

const YCBCR = 6;

const isReadable = (format: number, bits: number): boolean =>
  format === FORMAT.unsigned
    ? (bits >= 1 && bits <= 32) || bits === 64
    : (format === FORMAT.signed ? [8, 16, 32, 64] : format === FORMAT.float ? [16, 32, 64] : []).includes(bits);

export async function layoutOf(image: GeoTIFFImage): Promise<Layout> {
  const { fileDirectory, littleEndian, isTiled, planarConfiguration } = image;
  const numbers = async (tag: Tag): Promise<number[]> => {
    const value: unknown = await fileDirectory.loadValue(tag);
    if (value === undefined) return [];
    return typeof value === 'object' ? Array.from(value as ArrayLike<unknown>, Number) : [Number(value)];
  };
  const shared = async (tag: Tag): Promise<number> => {
    const [first = 1, ...others] = await numbers(tag);
    if (others.some((value) => value !== first)) throw new Error('its bands have different data types');
    return first;
  };
  const [width, height, bandCount] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  if (![width, height, bandCount, blockWidth, blockHeight].every((size) => Number.isInteger(size) && size > 0)) {
    throw new Error('its size is missing');
  }
  const blockBands = planarConfiguration === 2 ? 1 : bandCount;
  const offsets = await numbers(isTiled ? 'TileOffsets' : 'StripOffsets');
  const sizes = await numbers(isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const blockCount = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) * (bandCount / blockBands);
  if (offsets.length !== blockCount || sizes.length !== blockCount) {
    throw new Error('its size does not agree with its blocks');
  }
  const [bits, format] = [await shared('BitsPerSample'), await shared('SampleFormat')];
  if (!isReadable(format, bits)) throw new Error('its values are complex numbers, or of an unusual type');
  if ((await shared('FillOrder')) !== 1) throw new Error('its bits are stored in reverse');
  if ((await shared('PhotometricInterpretation')) === YCBCR) throw new Error('it is a colour photograph');
  const extras = await numbers('ExtraSamples');
  return {
    ...{ width, height, bandCount, blockWidth, blockHeight, blockBands, bits, format, littleEndian, offsets, sizes },
    rowBytes: Math.ceil((blockWidth * blockBands * bits) / 8),
    compression: await shared('Compression'),
    predictor: await shared('Predictor'),
    lercPacking: (await numbers('LercParameters')).at(1) ?? 0,
    alphaBands: extras.flatMap((kind, at) => (kind === 1 || kind === 2 ? bandCount - extras.length + at : [])),
  };
}
