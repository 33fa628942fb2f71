import { upTo, type Random } from '@splitdiv/core/internal/util';
import { logNormal, normal } from './sampling.js';

/** Longitude and latitude. */
export type Point = readonly [number, number];

export interface Cell {
  readonly name: string;
  readonly column: number;
  /** Counted from the north. */
  readonly row: number;
  readonly centre: Point;
}

export interface Grid {
  /** The side of a cell, in degrees. */
  readonly step: number;
  readonly cells: readonly Cell[];
  /** For each cell, those that share a side with it. */
  readonly neighbours: readonly (readonly number[])[];
}

const KM_PER_DEGREE = 111.195;

function gridOf(places: readonly Point[], [west, north]: Point, step: number): Grid {
  const cells = places.map(([column, row]): Cell => {
    const centre = [west + (column + 0.5) * step, north - (row + 0.5) * step] as const;
    return { name: `r${row + 1}c${column + 1}`, column, row, centre };
  });
  const indexAt = new Map(places.map((place, index) => [place.join(), index]));
  const neighbours = places.map(([x, y]) =>
    [`${x},${y - 1}`, `${x - 1},${y}`, `${x + 1},${y}`, `${x},${y + 1}`].flatMap((key) => indexAt.get(key) ?? []),
  );
  return { step, cells, neighbours };
}

const placesInRows = (count: number, columns: number): Point[] =>
  upTo(count).map((index) => [index % columns, Math.floor(index / columns)]);

/** Exactly `areas` cells, as near to a square as they go. */
export const squareGrid = (areas: number): Grid =>
  gridOf(placesInRows(areas, Math.ceil(Math.sqrt(areas))), [0, 0], 0.05);

function isInside([x, y]: Point, outline: readonly Point[]): boolean {
  const crossings = outline.filter(([x1, y1], index) => {
    const [x2, y2] = outline[(index + 1) % outline.length];
    return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
  });
  return crossings.length % 2 === 1;
}

/** The cells whose centres lie inside an outline. */
export function outlinedGrid(outline: readonly Point[], step: number): Grid {
  const [xs, ys] = [outline.map(([x]) => x / step), outline.map(([, y]) => y / step)];
  const [west, north] = [Math.floor(Math.min(...xs)), Math.ceil(Math.max(...ys))];
  const [columns, rows] = [Math.ceil(Math.max(...xs)) - west, north - Math.floor(Math.min(...ys))];
  const land = placesInRows(columns * rows, columns).filter(([column, row]) =>
    isInside([(west + column + 0.5) * step, (north - row - 0.5) * step], outline),
  );
  return gridOf(land, [west * step, north * step], step);
}

/** In degrees, as if the map were flat. */
export const distance = ([x1, y1]: Point, [x2, y2]: Point): number =>
  Math.sqrt((x1 - x2) * (x1 - x2) + (y1 - y2) * (y1 - y2));

/** The lengths of a cell's sides in km, on a sphere. */
export function sides({ step }: Grid, { centre }: Cell): { north: number; south: number; meridian: number } {
  const meridian = step * KM_PER_DEGREE;
  const parallel = (latitude: number): number => meridian * Math.cos((latitude * Math.PI) / 180);
  return { north: parallel(centre[1] + step / 2), south: parallel(centre[1] - step / 2), meridian };
}

/** Whole-number costs near `typical`: regional swells in the price of land, and local noise. */
export function randomCosts(random: Random, { cells }: Grid, typical = 100): number[] {
  const frequency = 8 / Math.sqrt(cells.length);
  const waves = upTo(6).map(() => [frequency * normal(random), frequency * normal(random), 2 * Math.PI * random()]);
  return cells.map(({ column, row }) => {
    const swell = waves.reduce((sum, [across, down, phase]) => sum + Math.cos(across * column + down * row + phase), 0);
    return Math.ceil(typical * Math.exp(0.18 * swell) * logNormal(random, 0.2));
  });
}
