import { getDecoder } from 'geotiff';
import type { Layout } from './layout.js';
import { decodeLzw } from './lzw.js';
import { PREDICTOR, samplesOf, type Samples } from './samples.js';

type Unpack = (block: Uint8Array) => Uint8Array | Promise<Uint8Array>;

/** Gives the values in the first `rows` rows of a block. */
export type BlockDecoder = (block: Uint8Array, rows: number) => Promise<Samples>;

const [NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS, LERC, ZSTANDARD] = [1, 5, 8, 32946, 32773, 34887, 50000];

/** JPEG and WebP change the values, and no two decoders quite agree on how. */
const REFUSED: Readonly<Partial<Record<number, string>>> = {
  2: 'CCITT',
  3: 'CCITT',
  4: 'CCITT',
  6: 'JPEG',
  7: 'JPEG',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};

async function unpacker(compression: number, { rowBytes, blockHeight }: Layout): Promise<Unpack> {
  if (compression === NONE) return (block) => block;
  // No LZW code gives more than 4,096 bytes.
  if (compression === LZW) return (block) => decodeLzw(block, Math.min(rowBytes * blockHeight, block.length * 4096));
  if (![DEFLATE, OLD_DEFLATE, PACKBITS, ZSTANDARD].includes(compression)) {
    throw new Error(`it is compressed with ${REFUSED[compression] ?? `the unknown method ${compression}`}`);
  }
  const asBytes = { tileWidth: rowBytes, tileHeight: blockHeight, bitsPerSample: 8, planarConfiguration: 1 };
  const decoder = await getDecoder(compression, { ...asBytes, predictor: PREDICTOR.none });
  return async (block) => new Uint8Array(await decoder.decodeBlock(new Uint8Array(block).buffer));
}

/** Whether the blocks hold nothing but values in whole bytes: no packed bits, and no mask of LERC's. */
export const hasPlainBlocks = ({ bits, compression }: Layout): boolean =>
  [8, 16, 32, 64].includes(bits) && compression !== LERC;

/** The geotiff package only unpacks the bytes: it misreads odd depths, some predictors and LERC's masks. */
export async function blockDecoder(layout: Layout): Promise<BlockDecoder> {
  const { compression, lercPacking } = layout;
  if (compression === LERC) {
    const unpack = await unpacker([NONE, DEFLATE, ZSTANDARD][lercPacking], layout);
    const { decodeLerc } = await import('./lerc.js');
    return async (block, rows) => decodeLerc(await unpack(block), layout, rows);
  }
  const unpack = await unpacker(compression, layout);
  const predictor = compression === NONE || compression === PACKBITS ? PREDICTOR.none : layout.predictor;
  return async (block, rows) => samplesOf(await unpack(block), layout, rows, predictor);
}
