import { blockDecoder } from './blocks.js';
import { FORMAT, type Layout } from './layout.js';
import { typeWithNaN, type Samples } from './samples.js';

/** One image of a TIFF. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly bandCount: number;
  /**
   * A row's values pixel by pixel, band by band. Reading the rows in order decodes each block once.
   * `marks` are the bands' marks of missing data, where the file's own mark is not the last word.
   */
  readRow(row: number, marks?: readonly (number | undefined)[]): Promise<Samples>;
}

/** What GDAL takes a block to hold when a sparse file leaves it out: the value nearest to `noData`, or 0. */
function fillValue({ format, bits }: Layout, noData = 0): number {
  if (format === FORMAT.float) return noData;
  const least = format === FORMAT.signed ? -(2 ** (bits - 1)) : 0;
  const most = least + 2 ** (bits <= 8 ? 8 : bits <= 16 ? 16 : Math.max(bits, 32)) - 1;
  return Math.min(Math.max(Math.round(noData) || 0, least), most);
}

export async function openImage(bytes: Uint8Array, layout: Layout, noData?: number): Promise<Image> {
  const { width, height, bandCount, blockWidth, blockHeight, blockBands, offsets, sizes } = layout;
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const decode = await blockDecoder(layout);

  /** The blocks that cross the image at one height: from left to right, then band by band. */
  async function decodeTier(tier: number): Promise<(Samples | undefined)[]> {
    const rows = Math.min(blockHeight, height - tier * blockHeight);
    const blocks: (Samples | undefined)[] = [];
    for (let plane = 0; plane < bandCount / blockBands; plane++) {
      for (let column = 0; column < across; column++) {
        const index = (plane * down + tier) * across + column;
        const block = bytes.subarray(offsets[index], offsets[index] + sizes[index]);
        blocks.push(sizes[index] === 0 ? undefined : await decode(block, rows));
      }
    }
    return blocks;
  }

  let held: { tier: number; blocks: (Samples | undefined)[] } | undefined;
  async function readRow(row: number, marks: readonly (number | undefined)[] = []): Promise<Samples> {
    const tier = Math.floor(row / blockHeight);
    if (held?.tier !== tier) held = { tier, blocks: await decodeTier(tier) };
    const values = new (typeWithNaN(layout))(width * bandCount);
    const from = (row % blockHeight) * blockWidth * blockBands;
    held.blocks.forEach((block, at) => {
      const left = (at % across) * blockWidth;
      const count = Math.min(blockWidth, width - left);
      if (block && blockBands === bandCount)
        return values.set(block.subarray(from, from + count * blockBands), left * blockBands);
      const first = Math.floor(at / across);
      for (let band = first; band < first + blockBands; band++) {
        const fill = block ? 0 : fillValue(layout, marks[band] ?? noData);
        for (let pixel = 0; pixel < count; pixel++) {
          values[(left + pixel) * bandCount + band] = block ? block[from + pixel] : fill;
        }
      }
    });
    return values;
  }
  return { width, height, bandCount, readRow };
}
