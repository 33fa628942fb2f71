import { counted, InputError, toDigits } from '@splitdiv/core/internal/util';
import type { InputFile } from '../files/open.js';
import type { Geography } from '../geometry/geography.js';
import { flagOf } from '../options/flags.js';
import type { ShareVisitor } from '../overlay/cover.js';
import { Overlay } from '../overlay/overlay.js';
import type { Shape } from '../overlay/shapes.js';
import { openRaster } from '../rasters/read-raster.js';
import type { Reading } from '../reading/reading.js';
import { findColumn } from '../tables/headers.js';
import { attributesOf, noPolygons, readPatches, type Patch } from './polygons.js';
import { layerKind } from './sources.js';
import { checkOneBand, eachZone } from './zonal.js';

/** The ground that counts. In the World Database on Protected Areas, a proposed park is not protected yet. */
function groundOf(patches: readonly Patch[], file: string, role: string, reading: Reading): Shape {
  const table = attributesOf(patches, file, role, reading);
  const status = findColumn(table.header, ['status']);
  const isJudged = status >= 0 && table.roles.get(status) !== 'selection';
  const shapes: Shape[] = [];
  let proposed = 0;
  table.eachRow((cells, line) => {
    if (isJudged && /^proposed$/i.test(cells[status])) proposed++;
    else shapes.push(patches[line - 1].shape);
  });
  if (proposed > 0) {
    const header = table.header[status];
    table.roles.set(status, 'record status');
    reading.warn(
      `${file}: left out ${counted(proposed, 'feature')} whose ${header} is Proposed. To choose otherwise, list the wanted values in --where ${header}=VALUES.`,
    );
  }
  const points = shapes.filter((shape) => shape.length === 0).length;
  if (points > 0) reading.warn(`${file}: left out ${counted(points, 'feature')} with no polygon.`);
  return shapes.flat();
}

/** The areas of which polygons, or a raster's pixels, cover at least the share `lockCover`. */
export async function coveredUnits(
  source: InputFile,
  role: string,
  { names, geography }: { names: readonly string[]; geography?: Geography },
  reading: Reading,
): Promise<number[]> {
  const { options, log } = reading;
  const [file, least] = [source.name, options.lockCover ?? 0.5];
  if (!geography?.shapes)
    throw new InputError(`${flagOf(role)} takes a map only for areas with shapes, as from --geometry.`, { file });
  reading.used.add('lockCover');
  const overlay = new Overlay({ names: [...names], geography }, log);
  const locked: number[] = [];
  let touched = 0;
  const visit: ShareVisitor = (unit, share) => {
    if (share > 0) touched++;
    if (share > 0 && share >= least - 1e-9) locked.push(unit);
  };
  if (layerKind(source) === 'raster') {
    const raster = await openRaster(source, role, log);
    checkOneBand(raster, flagOf(role));
    let hasFractions = false;
    const shareOf = (value: number): number => {
      hasFractions ||= value < 1;
      return Math.min(value, 1);
    };
    await eachZone(raster, overlay, reading, shareOf, ({ unit, sums, size }) =>
      visit(unit, toDigits(sums[0] / size, 6)),
    );
    if (hasFractions)
      reading.warn(`${file}: a value between 0 and 1 is read as the share of its pixel that is covered.`);
  } else {
    const patches = (await readPatches(source, role, reading, log)) ?? noPolygons(source);
    await overlay.cover(groundOf(patches, file, role, reading), patches[0], visit);
  }
  const found = `${file} overlaps ${counted(touched, 'area')}, and covers at least ${toDigits(least * 100, 6)}% of ${locked.length}`;
  if (locked.length > 0) reading.note(`${found}, which ${flagOf(role)} locks.`);
  else
    reading.warn(`${found}, so it locks none. ${touched > 0 ? 'Lower --lock-cover.' : 'Check its coordinate system.'}`);
  return locked.sort((a, b) => a - b);
}
