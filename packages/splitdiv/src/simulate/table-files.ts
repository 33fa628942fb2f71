// Generated names hold no commas or quotes, so no field needs quoting.
import { toDigits } from '@splitdiv/core/internal/util';
import { sides, type Grid } from './grid.js';
import type { Range } from './ranges.js';
import type { Link } from './webs.js';

/** A table from its columns, by header. */
export function* tableLines(columns: Readonly<Record<string, readonly (string | number)[]>>): Generator<string> {
  const values = Object.values(columns);
  yield Object.keys(columns).join();
  for (let row = 0; row < values[0].length; row++) yield values.map((column) => column[row]).join();
}

export function areaLines(
  { cells }: Grid,
  costs: readonly number[],
  more: Readonly<Record<string, readonly number[]>> = {},
): Generator<string> {
  const [lon, lat] = [0, 1].map((axis) => cells.map(({ centre }) => toDigits(centre[axis], 8)));
  return tableLines({ area: cells.map(({ name }) => name), cost: costs, lon, lat, ...more });
}

export function* occurrenceLines(grid: Grid, ranges: readonly Range[]): Generator<string> {
  yield 'area,taxon,abundance';
  for (const { taxon, cells, abundances } of ranges) {
    for (const [at, cell] of cells.entries()) yield `${grid.cells[cell].name},${taxon},${abundances[at]}`;
  }
}

/** In km. A row that names one area twice is its whole perimeter. */
export function* boundaryLines(grid: Grid): Generator<string> {
  yield 'area1,area2,length';
  for (const [index, cell] of grid.cells.entries()) {
    // Rounding each side first keeps a perimeter equal to the sum of its borders.
    const exact = sides(grid, cell);
    const [north, south, meridian] = [exact.north, exact.south, exact.meridian].map((side) => toDigits(side, 4));
    yield `${cell.name},${cell.name},${toDigits(north + south + 2 * meridian, 8)}`;
    for (const later of grid.neighbours[index].filter((other) => other > index)) {
      const { name, row } = grid.cells[later];
      yield `${cell.name},${name},${row === cell.row ? meridian : south}`;
    }
  }
}

export function* geoJsonLines({ cells, step }: Grid): Generator<string> {
  yield '{"type":"FeatureCollection","name":"simulated","features":[';
  for (const [index, { name, centre }] of cells.entries()) {
    const corner = (...signs: number[]): number[] =>
      signs.map((sign, axis) => toDigits(centre[axis] + (sign * step) / 2, 8));
    const ring = [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1), corner(-1, -1)];
    const feature = { type: 'Feature', properties: { area: name }, geometry: { type: 'Polygon', coordinates: [ring] } };
    yield JSON.stringify(feature) + (index < cells.length - 1 ? ',' : '');
  }
  yield ']}';
}

export function* webLines(links: readonly Link[]): Generator<string> {
  yield 'predator,prey,weight';
  for (const { predator, prey, weight } of links) yield `${predator},${prey},${toDigits(weight, 3)}`;
}
