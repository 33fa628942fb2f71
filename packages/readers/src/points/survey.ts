import type { Transform } from '../geometry/crs.js';
import type { Box } from '../geometry/rings.js';
import { settleCover } from '../tables/cover.js';
import type { PointTable } from './point-table.js';

/** The boxes of some points, kept apart at the meridians 0 and 180, either of which the points may straddle. */
export class Extent {
  private readonly sides = new Map<number, [number, number, number, number]>();

  add(x: number, y: number): void {
    const side = Math.min(Math.max(Math.floor(x / 180), -2), 2);
    const box = this.sides.get(side);
    if (!box) return void this.sides.set(side, [x, y, x, y]);
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (x > box[2]) box[2] = x;
    if (y > box[3]) box[3] = y;
  }

  get boxes(): Box[] {
    return [...this.sides.values()];
  }
}

/** What has to be known of all the records before any is binned. */
export interface Survey {
  readonly boxes: readonly Box[];
  /** The amounts that stand for others, as cover codes do. */
  readonly meanings: ReadonlyMap<number, number>;
  /** How cover codes were read, if there were any. */
  readonly cover?: string;
}

/** Stands for all the amounts that no scale of cover has. */
const OFF_THE_SCALE = 5.5;

export async function surveyOf(points: PointTable, move?: Transform): Promise<Survey> {
  const extent = new Extent();
  const seen = new Set<number>();
  await points.preview((_, x, y, amount) => {
    const point = move?.([x, y]) ?? [x, y];
    if (!Number.isNaN(point[0])) extent.add(point[0], point[1]);
    seen.add(Number.isInteger(amount) && amount <= 5 ? amount : OFF_THE_SCALE);
  });
  const meant = Float64Array.from(seen);
  const cover = settleCover(meant);
  return { boxes: extent.boxes, meanings: new Map([...seen].map((amount, at) => [amount, meant[at]])), cover };
}
