import { execFileSync } from 'node:child_process';
import { hasProgram } from '../../../../tools/testing/needs.js';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { scratchFolder } from '../../../splitdiv/test/folders.js';
import { openSource } from '../../dist/files/open.js';
import { readRaster } from '../../dist/rasters/read-raster.js';
import { readGeometry } from '../../dist/vectors/read-geometry.js';

export const hasGdal = hasProgram('ogr2ogr');

/** A folder that lasts as long as the test file, and GDAL's programs run in it. */
export function scratch() {
  const { path, write } = scratchFolder();
  return {
    path,
    write,
    run(command: string | string[], input?: string) {
      const [program, ...args] = typeof command === 'string' ? command.split(' ') : command;
      return execFileSync(program, args, { cwd: path(), encoding: 'utf8', input, stdio: 'pipe' });
    },
  };
}

export const box = (x: number, y: number, width = 1, height = 1) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];

export const feature = (properties: object, ...polygons: number[][][][]) => ({
  type: 'Feature',
  properties,
  geometry:
    polygons.length > 1
      ? { type: 'MultiPolygon', coordinates: polygons }
      : { type: 'Polygon', coordinates: polygons[0] },
});

export const collection = (features: object[], crs?: string) =>
  JSON.stringify(
    { type: 'FeatureCollection', crs: crs && { type: 'name', properties: { name: crs } }, features },
    null,
    1,
  );

export const UTM = 'EPSG:32734';

export async function unitsOf(source: string | { text: string }, options = {}, log = emptyLog()) {
  return readGeometry(await openSource(source, 'geometry', log), options, log);
}

export async function rasterOf(path: string, log = emptyLog()) {
  return readRaster(await openSource(path, 'occurrences', log), log);
}

/** Amounts by `unit taxon`. */
export function amountsOf({ units, taxa, holdings }): Record<string, number> {
  const amounts = {};
  units.names.forEach((name, unit) => {
    for (let at = holdings.start[unit]; at < holdings.start[unit + 1]; at++) {
      amounts[`${name} ${taxa[holdings.items[at]]}`] = holdings.values[at];
    }
  });
  return amounts;
}

/** Lengths by `unit unit`, in alphabetical order; a perimeter names its unit twice. */
export function lengthsOf(names: string[], { perimeter, first, second, length }): Record<string, number> {
  return Object.fromEntries([
    ...names.map((name, unit) => [`${name} ${name}`, perimeter[unit]]),
    ...Array.from(length, (value, at) => [[names[first[at]], names[second[at]]].sort().join(' '), value]),
  ]);
}

/** A GDAL virtual raster of text grids, a band a taxon, with -9 for no data. */
export function writeStack({ write }: ReturnType<typeof scratch>, name: string, bands: Record<string, number[][]>) {
  const grids = Object.values(bands);
  const [width, height] = [grids[0][0].length, grids[0].length];
  const elements = Object.keys(bands).map((taxon, band) => {
    const rows = grids[band].map((row) => row.map((value) => value.toFixed(3)).join(' ')).join('\n');
    write(`${name}${band}.asc`, `ncols ${width}\nnrows ${height}\nxllcorner 0\nyllcorner 0\ncellsize 1\n${rows}\n`);
    return `<VRTRasterBand dataType="Float32" band="${band + 1}"><Description>${taxon.replace('&', '&amp;')}</Description>
      <NoDataValue>-9</NoDataValue><SimpleSource><SourceFilename relativeToVRT="1">${name}${band}.asc</SourceFilename>
      </SimpleSource></VRTRasterBand>`;
  });
  write(
    `${name}.vrt`,
    `<VRTDataset rasterXSize="${width}" rasterYSize="${height}"><SRS>EPSG:4326</SRS>
    <GeoTransform>18, 0.25, 0, -30, 0, -0.25</GeoTransform>${elements.join('')}</VRTDataset>`,
  );
}
